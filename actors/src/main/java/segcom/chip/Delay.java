package segcom.chip;

/** An output delay of a datasheet. One that is given only as a maximum takes it at every corner. */
public final class Delay {
  private final String symbol;
  private final String meaning;
  private final long at5V;
  private final long at3V;
  private final long fastest;

  private Delay(String symbol, String meaning, long at5V, long at3V, long fastest) {
    this.symbol = symbol;
    this.meaning = meaning;
    this.at5V = at5V;
    this.at3V = at3V;
    this.fastest = fastest;
  }

  public static Delay of(String symbol, String meaning, long time) {
    return new Delay(symbol, meaning, time, time, Time.NEVER);
  }

  /** This delay with another figure for a supply below 4.5 V. */
  public Delay at3V(long time) {
    return new Delay(symbol, meaning, at5V, time, fastest);
  }

  /** This delay with a minimum, which the fast corner takes. */
  public Delay fastest(long time) {
    return new Delay(symbol, meaning, at5V, at3V, time);
  }

  public String symbol() {
    return symbol;
  }

  public String meaning() {
    return meaning;
  }

  public long time(int supplyMillivolts, Corner corner) {
    long most = supplyMillivolts < Description.LOW_SUPPLY_BELOW ? at3V : at5V;
    return corner == Corner.FAST ? Math.min(most, fastest) : most;
  }
}
