package segcom.chip;

/** Where in its datasheet's spread a chip's oscillator and delays lie. */
public enum Corner {
  SLOW,
  TYPICAL,
  FAST;

  /** The one of three datasheet figures that holds at this corner. */
  public double pick(double slow, double typical, double fast) {
    return switch (this) {
      case SLOW -> slow;
      case TYPICAL -> typical;
      case FAST -> fast;
    };
  }
}
