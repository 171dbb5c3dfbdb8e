package segcom.chip;

import java.util.List;

/** A timing limit of a datasheet: the least time from one edge to another. */
public final class Limit {
  private final String rule;
  private final String symbol;
  private final Edge from;
  private final Edge to;
  private final long at5V;
  private final long at3V;
  private final List<Level> condition;
  private final boolean confirmed;

  private Limit(String rule, String symbol, Edge from, Edge to, long least) {
    this.rule = rule;
    this.symbol = symbol;
    this.from = from;
    this.to = to;
    this.at5V = least;
    this.at3V = least;
    this.condition = List.of();
    this.confirmed = true;
  }

  private Limit(Limit base, long at3V, List<Level> condition, boolean confirmed) {
    this.rule = base.rule;
    this.symbol = base.symbol;
    this.from = base.from;
    this.to = base.to;
    this.at5V = base.at5V;
    this.at3V = at3V;
    this.condition = condition;
    this.confirmed = confirmed;
  }

  /** Data must be steady before each clock edge at which the chip {@link Pins#sample}s it. */
  public static Limit setup(String symbol, Pin data, Edge clock, long least) {
    return new Limit("setup", symbol, data.changing(), clock, least);
  }

  /** One clock's edge must come this long before another's, such as a shift before a latch. */
  public static Limit setup(String symbol, Edge earlier, Edge clock, long least) {
    return new Limit("setup", symbol, earlier, clock, least);
  }

  /** Data must stay steady after each clock edge at which the chip {@link Pins#sample}s it. */
  public static Limit hold(String symbol, Pin data, Edge clock, long least) {
    return new Limit("hold", symbol, clock, data.changing(), least);
  }

  /** One clock's edge must wait this long after another's, such as a shift after a latch. */
  public static Limit hold(String symbol, Edge later, Edge clock, long least) {
    return new Limit("hold", symbol, clock, later, least);
  }

  public static Limit pulseWidth(String symbol, Level pulse, long least) {
    Edge start = new Edge(pulse.pin(), pulse.high(), !pulse.high());
    Edge end = new Edge(pulse.pin(), !pulse.high(), pulse.high());
    return new Limit("pulse-width", symbol, start, end, least);
  }

  public static Limit cycleTime(String symbol, Edge clock, long least) {
    return new Limit("cycle-time", symbol, clock, clock, least);
  }

  /** This limit with another figure for a supply below 4.5 V. */
  public Limit at3V(long least) {
    return new Limit(this, least, condition, confirmed);
  }

  /** This limit, applying only if the pins had these levels just before its second edge. */
  public Limit when(Level... levels) {
    return new Limit(this, at3V, List.of(levels), confirmed);
  }

  /** This limit as one that no datasheet confirms: missing it is only a warning. */
  public Limit unconfirmed() {
    return new Limit(this, at3V, condition, false);
  }

  public String rule() {
    return rule;
  }

  public String symbol() {
    return symbol;
  }

  public Edge from() {
    return from;
  }

  public Edge to() {
    return to;
  }

  /** The least time at a supply voltage. */
  public long least(int supplyMillivolts) {
    return supplyMillivolts < Description.LOW_SUPPLY_BELOW ? at3V : at5V;
  }

  public List<Level> condition() {
    return condition;
  }

  public boolean isConfirmed() {
    return confirmed;
  }
}
