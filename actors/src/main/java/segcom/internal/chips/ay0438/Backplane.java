package segcom.internal.chips.ay0438;

import static segcom.chip.Time.NEVER;

import segcom.chip.Corner;
import segcom.chip.Time;

/** The frequency at which the AY0438's own oscillator turns the backplane. */
final class Backplane {
  /** Figure 5 of the datasheet, from 20 pF in steps of 10 pF. */
  private static final double[] HERTZ = {140, 115, 96, 81, 72, 65, 60, 56, 53, 50, 47};

  private static final double LEAST_PICOFARADS = 20;
  private static final double MOST_PICOFARADS = 120;

  /** The curve is close to that of a capacitor with this much more in parallel. */
  private static final double PARALLEL_PICOFARADS = 30;

  private Backplane() {}

  static long halfPeriod(double farads, Corner corner) {
    double picofarads = farads * 1e12;
    double nearest = Math.max(LEAST_PICOFARADS, Math.min(MOST_PICOFARADS, picofarads));
    double step = (nearest - LEAST_PICOFARADS) / 10;
    int below = Math.min((int) step, HERTZ.length - 2);
    double hertz = HERTZ[below] + (step - below) * (HERTZ[below + 1] - HERTZ[below]);
    hertz *= (nearest + PARALLEL_PICOFARADS) / (picofarads + PARALLEL_PICOFARADS);
    return Math.min(NEVER / 2, Time.period(2 * hertz * corner.pick(0.7, 1, 1.3)));
  }
}
