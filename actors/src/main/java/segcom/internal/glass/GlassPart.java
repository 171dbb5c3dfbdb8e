package segcom.internal.glass;

import static segcom.chip.Time.NEVER;
import static segcom.chip.Time.ms;

import java.util.ArrayList;
import java.util.List;
import segcom.internal.part.Bitmap;
import segcom.internal.part.Event;
import segcom.internal.part.Face;
import segcom.internal.part.Frame;
import segcom.internal.part.Harness;
import segcom.internal.part.Part;
import segcom.internal.part.Socket;
import segcom.internal.part.Tap;
import segcom.internal.signal.Drive;
import segcom.internal.signal.Input;
import segcom.internal.signal.Logic;

/**
 * The running glass. It only records its electrodes' voltages as they come, checks the drive at
 * fixed times, and integrates when a picture is wanted.
 */
final class GlassPart implements Part {
  private static final long CHECK_PERIOD = ms(5);

  private record Feed(Input input, Tap tap, Track track) {}

  private final Face face;
  private final Harness harness;
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Matrix> matrices = new ArrayList<>();
  private final List<DriveMonitor> monitors = new ArrayList<>();
  private Input shutter = new Input(0);
  private long nextCheck = CHECK_PERIOD;
  private long nextFilm;

  GlassPart(Glass glass, Harness harness) {
    this.face = glass.face();
    this.harness = harness;
    long filmPeriod = harness.settings().filmPeriod();
    nextFilm = filmPeriod > 0 ? filmPeriod : NEVER;
    List<List<Track>> tracks = new ArrayList<>();
    glass.description().pins().forEach(pin -> tracks.add(new ArrayList<>()));
    for (int i = 0; i < harness.inputs().length; i++) {
      Tap tap = harness.socket().inputs().get(i);
      if (tap.pin().equals(glass.shutter())) {
        shutter = harness.inputs()[i];
        continue;
      }
      Track track = new Track(tap.pin(), tap.first(), tap.width());
      if (!tap.isDrive()) {
        track.addLogic(0, Logic.symbol(tap.idle(), tap.offset()), harness.conditions().supply());
      }
      tracks.get(tap.pin().index()).add(track);
      feeds.add(new Feed(harness.inputs()[i], tap, track));
    }
    for (Socket.Tie tie : harness.socket().ties()) {
      Track track = new Track(tie.pin(), tie.wire(), 1);
      track.add(0, Drive.levels(tie.millivolts(), tie.millivolts()), 0, 0);
      // An electrode on a rail is driven one way for good.
      track.polarity.set(0, 1);
      tracks.get(tie.pin().index()).add(track);
    }
    for (int i = 0; i < glass.areas().size(); i++) {
      List<Track> rows = tracks.get(glass.rows(i).index());
      List<Track> columns = tracks.get(glass.columns(i).index());
      Matrix matrix = new Matrix(glass.areas().get(i), glass.rows(i), rows, columns, harness);
      matrices.add(matrix);
      monitors.add(new DriveMonitor(matrix, face, harness));
    }
  }

  @Override
  public long runTo(long limit) {
    long horizon = harness.horizon(limit);
    while (true) {
      long time = Math.min(shutter.next(), Math.min(nextCheck, nextFilm));
      if (time >= horizon) {
        return horizon;
      }
      fill(time);
      if (time == nextCheck) {
        monitors.forEach(monitor -> monitor.check(time));
        matrices.forEach(matrix -> matrix.forgetOld(time));
        nextCheck += CHECK_PERIOD;
      } else if (time == nextFilm) {
        shoot(time, Frame.FILM, true);
        nextFilm += harness.settings().filmPeriod();
      } else {
        shutter.take();
        int request = Logic.levels(shutter.value());
        shoot(time, Shutter.shot(request), Shutter.wantsVoltages(request));
      }
    }
  }

  @Override
  public void inspect(long time) {
    fill(time);
    shoot(time, Frame.FILM, true);
    Matrix first = matrices.get(0);
    long period = first.scan.longest(time);
    harness.journal().add(new Event.Refresh(time, harness.name(), period, first.area.rows()));
  }

  private void fill(long time) {
    for (Feed feed : feeds) {
      feed.track().fill(feed.input(), feed.tap(), harness.conditions().supply(), time);
    }
    matrices.forEach(matrix -> matrix.scan.follow(time));
  }

  private void shoot(long time, int shot, boolean withVoltages) {
    Bitmap dots = new Bitmap(face.width(), face.height());
    int size = face.width() * face.height();
    Frame.Voltages voltages =
        withVoltages ? new Frame.Voltages(new float[size], new float[size]) : null;
    for (Matrix matrix : matrices) {
      matrix.draw(new Canvas(face, matrix.area, dots, voltages), time);
    }
    harness.journal().add(new Frame(time, harness.name(), shot, face, dots, voltages));
  }
}
