package segcom.internal.glass;

import segcom.internal.signal.Bits;
import segcom.internal.signal.Drive;

/**
 * Decides a row's dots a word at a time. Under a symmetrical bias the other rows' data does not
 * change a dot's RMS, so a row has only two kinds of dot. What does differ from dot to dot is kept
 * as a lower and an upper bound, and the row is decided only if the threshold lies outside them.
 */
final class WordIntegral extends Integral {
  /** Keeps rounding from deciding a dot otherwise than {@link DotIntegral} would. */
  private static final double MARGIN = 1e-6;

  private static final class Row {
    private double least;
    private double most;

    /** The column plane that the row has been selected with for longest, and what that added. */
    private long first64;

    private long next64;
    private long length;
    private double ifSet;
    private double ifClear;
  }

  private final Canvas canvas;
  private final Row[] open;
  private double least;
  private double most;
  private boolean decided = true;

  WordIntegral(Track rows, Track columns, Canvas canvas) {
    super(rows, columns);
    this.canvas = canvas;
    open = new Row[rows.width];
  }

  /** Whether all dots were decided. If not, those that were are still right. */
  boolean isDecided() {
    return decided;
  }

  @Override
  void open(int row) {
    open[row] = new Row();
    open[row].least = -least;
    open[row].most = -most;
  }

  @Override
  void addBackground(int rowRecord, int columnRecord, long length) {
    int com = Drive.others(rows.levels(rowRecord));
    double ifSet = square(com, Drive.selected(columns.levels(columnRecord)));
    double ifClear = square(com, Drive.others(columns.levels(columnRecord)));
    least += (ifSet < ifClear ? ifSet : ifClear) * length;
    most += (ifSet < ifClear ? ifClear : ifSet) * length;
  }

  @Override
  void addSelected(int index, int rowRecord, int columnRecord, long length) {
    long com = rows.levels(rowRecord);
    long seg = columns.levels(columnRecord);
    double ifSet = beyondBackground(com, Drive.selected(seg)) * length;
    double ifClear = beyondBackground(com, Drive.others(seg)) * length;
    long first64 = columns.plane(columnRecord, 0);
    long next64 = columns.plane(columnRecord, 1);
    Row row = open[index];
    if (first64 != row.first64 || next64 != row.next64) {
      if (length <= row.length) {
        widen(row, ifSet, ifClear);
        return;
      }
      widen(row, row.ifSet, row.ifClear);
      row.first64 = first64;
      row.next64 = next64;
      row.length = 0;
      row.ifSet = 0;
      row.ifClear = 0;
    }
    row.length += length;
    row.ifSet += ifSet;
    row.ifClear += ifClear;
  }

  @Override
  void close(int index, long length) {
    Row row = open[index];
    double threshold = canvas.thresholdSquared() * length;
    long set = darkness(row, row.ifSet, threshold);
    long clear = darkness(row, row.ifClear, threshold);
    long first64 = (row.first64 & set) | (~row.first64 & clear);
    long next64 = (row.next64 & set) | (~row.next64 & clear);
    int y = rows.first + index;
    canvas.darken(columns.first, y, first64 & Bits.lowest(columns.width));
    canvas.darken(columns.first + Long.SIZE, y, next64 & Bits.lowest(columns.width - Long.SIZE));
  }

  /** All 1s if such dots are surely dark, and 0 if not. */
  private long darkness(Row row, double own, double threshold) {
    if (least + row.least + own > threshold * (1 + MARGIN)) {
      return -1;
    }
    decided &= most + row.most + own < threshold * (1 - MARGIN);
    return 0;
  }

  private static void widen(Row row, double one, double other) {
    row.least += Math.min(one, other);
    row.most += Math.max(one, other);
  }

  private static double beyondBackground(long com, int seg) {
    return square(Drive.selected(com), seg) - square(Drive.others(com), seg);
  }

  private static double square(int com, int seg) {
    double volts = across(com, seg);
    return volts * volts;
  }
}
