package segcom.internal.scenarios.capture;

import static segcom.chip.Time.ms;

import java.math.BigDecimal;
import java.math.RoundingMode;
import segcom.chip.Time;
import segcom.chip.Unit;

/** The samples that an analyser takes in a second. */
record Rate(long hertz) {
  /**
   * Reads {@code 500 kHz}, {@code 1,5 MHz} or {@code 500000}.
   *
   * @throws IllegalArgumentException with a message for the user, if it is no rate
   */
  static Rate parse(String text) {
    String typed = Encoding.printable(text).strip().replace(',', '.');
    BigDecimal hertz = Unit.HERTZ.parse(typed.matches("[\\d.]+") ? typed + "Hz" : typed);
    if (hertz.doubleValue() < 1 || hertz.doubleValue() > 1e12) {
      throw new IllegalArgumentException("a sample rate is from 1 Hz to 1000 GHz, not " + typed);
    }
    return new Rate(hertz.setScale(0, RoundingMode.HALF_UP).longValue());
  }

  long period() {
    return Time.period((double) hertz);
  }

  /** The time of a sample, with no drift. Past the longest capture it is just too late. */
  long time(long sample) {
    long seconds = Math.min(sample / hertz, Capture.LONGEST / ms(1000) + 1);
    return seconds * ms(1000) + Math.round((sample % hertz) * (1e12 / hertz));
  }
}
