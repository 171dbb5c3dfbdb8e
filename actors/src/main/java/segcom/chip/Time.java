package segcom.chip;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Simulated time, which is a {@code long} of whole picoseconds. */
public final class Time {
  /** Later than any time in a run, and still safe to add a delay to. */
  public static final long NEVER = Long.MAX_VALUE / 2;

  private Time() {}

  public static long ns(double nanoseconds) {
    return Math.round(nanoseconds * 1e3);
  }

  public static long us(double microseconds) {
    return Math.round(microseconds * 1e6);
  }

  public static long ms(double milliseconds) {
    return Math.round(milliseconds * 1e9);
  }

  /** The period of a frequency. */
  public static long period(double hertz) {
    return Math.round(1e12 / hertz);
  }

  /** A time in the largest unit that it fills, to three decimals: {@code 115.412 ms}. */
  public static String format(long time) {
    String[] units = {"ns", "µs", "ms", "s"};
    int unit = 0;
    for (long size = 1_000_000; unit < units.length - 1 && Math.abs(time) >= size; size *= 1000) {
      unit++;
    }
    BigDecimal value = BigDecimal.valueOf(time, 3 * unit + 3).setScale(3, RoundingMode.DOWN);
    return value.stripTrailingZeros().toPlainString() + " " + units[unit];
  }
}
