package segcom.internal.glass;

import java.util.List;
import java.util.function.Supplier;
import segcom.chip.Pin;
import segcom.chip.Severity;
import segcom.internal.part.Bitmap;
import segcom.internal.part.Face;
import segcom.internal.part.Finding;
import segcom.internal.part.Harness;

/** The electrodes of one area, with their recent voltages. An open electrode has no track. */
final class Matrix {
  final Glass.Area area;
  final Pin rowPin;
  final List<Track> rows;
  final List<Track> columns;
  final Scan scan;

  Matrix(Glass.Area area, Pin rowPin, List<Track> rows, List<Track> columns, Harness harness) {
    this.area = area;
    this.rowPin = rowPin;
    this.rows = rows;
    this.columns = columns;
    scan = new Scan(rows, area.rows(), (time, row, other) -> overlap(harness, time, row, other));
  }

  /** Draws the picture at a time up to which the tracks are filled. */
  void draw(Canvas canvas, long now) {
    for (int first = 0, end = 1; first < columns.size(); first = end++) {
      while (end < columns.size() && columns.get(end).isInStepWith(columns.get(first))) {
        end++;
      }
      Track[] inStep = columns.subList(first, end).toArray(Track[]::new);
      rows.forEach(row -> draw(row, inStep, canvas, now));
    }
  }

  private void draw(Track row, Track[] inStep, Canvas canvas, long now) {
    if (canvas.voltages() == null) {
      WordIntegral quick = new WordIntegral(row, inStep, canvas);
      quick.run(scan, now);
      if (quick.isDecided()) {
        return;
      }
    }
    for (Track column : inStep) {
      new DotIntegral(row, column, canvas).run(scan, now);
    }
  }

  /** The largest mean voltage on any dot of one track. */
  double largestDc(Track track, Face face, long now) {
    Canvas scratch = new Canvas(face, area, new Bitmap(face.width(), face.height()), null);
    boolean isRow = rows.contains(track);
    double largest = 0;
    for (Track other : isRow ? columns : rows) {
      DotIntegral dots = new DotIntegral(isRow ? track : other, isRow ? other : track, scratch);
      dots.run(scan, now);
      largest = Math.max(largest, dots.largestDc());
    }
    return largest;
  }

  void forgetOld(long now) {
    long needed = scan.neededFrom(now);
    rows.forEach(track -> track.forgetBefore(needed));
    columns.forEach(track -> track.forgetBefore(needed));
  }

  private void overlap(Harness harness, long time, int row, int other) {
    String rule = "double-select";
    Supplier<Finding> finding =
        () ->
            Finding.of(
                Severity.ERROR,
                rule,
                harness.name(),
                rowPin.wires().get(row),
                time,
                "is selected together with "
                    + rowPin.wires().get(other)
                    + ", so both show the same line. Let one frame pulse, one line long, enter"
                    + " only the first row driver, and match the duty to the rows.");
    harness.journal().report(rule, time, finding);
  }
}
