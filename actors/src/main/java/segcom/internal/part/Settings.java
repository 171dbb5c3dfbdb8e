package segcom.internal.part;

import static segcom.chip.Time.ms;

/**
 * How a run is carried out and watched. None of this changes its result.
 *
 * @param window the simulated time that one batch spans, on a net that is on no loop
 * @param bursts whether regular activity travels as bursts rather than edge by edge
 * @param log whether chips say what they understood
 * @param filmPeriod the time between frames that each glass gives unasked, or 0 for none
 * @param paced whether the run goes only as far as its owner lets it
 */
public record Settings(long window, boolean bursts, boolean log, long filmPeriod, boolean paced) {
  public static final Settings DEFAULT = new Settings(ms(50), true, false, 0, false);

  public Settings withWindow(long window) {
    return new Settings(window, bursts, log, filmPeriod, paced);
  }

  public Settings withBursts(boolean bursts) {
    return new Settings(window, bursts, log, filmPeriod, paced);
  }

  public Settings withLog(boolean log) {
    return new Settings(window, bursts, log, filmPeriod, paced);
  }

  public Settings withFilm(long filmPeriod) {
    return new Settings(window, bursts, log, filmPeriod, paced);
  }

  public Settings withPaced(boolean paced) {
    return new Settings(window, bursts, log, filmPeriod, paced);
  }
}
