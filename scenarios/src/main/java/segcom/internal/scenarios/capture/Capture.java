package segcom.internal.scenarios.capture;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import segcom.internal.io.BadInputException;

/**
 * A capture that is being read. Its owner picks up to 64 wires to {@link #follow}, and then steps
 * through the instants at which they change.
 */
public abstract class Capture implements AutoCloseable {
  /** A million seconds, which is over eleven days. */
  static final long LONGEST = 1_000_000_000_000_000_000L;

  static final String TOO_LONG = "a capture may last at most 1,000,000 s";

  private final List<String> warnings = new ArrayList<>();

  long time;
  long levels;
  long unknown = -1;

  Capture() {}

  /**
   * Finds a capture's format from its content, and reads as far as its signals' names. The stream
   * is closed with the capture, or at once if it is none.
   *
   * @param name what to call it in messages
   * @throws BadInputException here and in {@link #next}, if the capture is at fault
   */
  public static Capture open(String name, InputStream stream) {
    try {
      try {
        return recognise(name, stream);
      } catch (IOException | RuntimeException e) {
        stream.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Capture recognise(String name, InputStream stream) throws IOException {
    BufferedInputStream in = new BufferedInputStream(new Unmeasured(stream, 0));
    if (startsWith(in, 0x1f, 0x8b)) {
      // Gzip looks for a further member only if it is told that more is waiting.
      InputStream unpacked = new GZIPInputStream(new Unmeasured(in, 1), 1 << 16);
      in = new BufferedInputStream(new Unmeasured(unpacked, 0));
    }
    if (startsWith(in, 'P', 'K', 3, 4)) {
      return SigrokCapture.read(name, in);
    }
    TextWindow text = new TextWindow(name, Encoding.asUtf8(in));
    return VcdHeader.begins(text) ? new VcdCapture(text) : new CsvCapture(text);
  }

  static boolean startsWith(BufferedInputStream in, int... magic) throws IOException {
    in.mark(magic.length);
    byte[] start = in.readNBytes(magic.length);
    in.reset();
    return start.length == magic.length
        && IntStream.range(0, magic.length).allMatch(i -> start[i] == (byte) magic[i]);
  }

  static BadInputException unreadable(String name, IOException cause) {
    String reason = Objects.requireNonNullElse(cause.getMessage(), "it ends too soon");
    return new BadInputException(name + ": cannot read it: " + reason);
  }

  /** The signals that carry logic levels, in the capture's order. */
  public abstract List<Signal> signals();

  /** The time between samples, or else the capture's unit of time. */
  public abstract long samplePeriod();

  /** Has a wire show in one bit of {@link #levels} and {@link #unknown}. */
  public abstract void follow(Wire wire, int bit);

  /**
   * Goes on to the next instant at which a followed wire changes.
   *
   * @return false at the end of the capture, whose time {@link #time} then gives
   */
  public abstract boolean next();

  public final long time() {
    return time;
  }

  public final long levels() {
    return levels;
  }

  /** The wires that are undefined (with a level of 1) or that float, as all do at first. */
  public final long unknown() {
    return unknown;
  }

  /** What was doubtful in the part that has been read. */
  public final List<String> warnings() {
    return List.copyOf(warnings);
  }

  final void warn(String warning) {
    warnings.add(warning);
  }

  /** Takes an instant's levels, if they are new. */
  final boolean change(long at, long newLevels, long newUnknown) {
    if (newLevels == levels && newUnknown == unknown) {
      return false;
    }
    time = at;
    levels = newLevels;
    unknown = newUnknown;
    return true;
  }

  @Override
  public abstract void close();

  /**
   * Gives a fixed answer to how much is waiting, which a pipe cannot tell. Told 0, a buffer returns
   * what it has read before it reads on, so none of that is lost if the stream is cut off.
   */
  private static final class Unmeasured extends FilterInputStream {
    private final int waiting;

    Unmeasured(InputStream in, int waiting) {
      super(in);
      this.waiting = waiting;
    }

    @Override
    public int available() {
      return waiting;
    }
  }
}
