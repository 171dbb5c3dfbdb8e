package segcom.internal.scenarios.capture;

/** One bit of a signal, by its index. */
public record Wire(Signal signal, int index) {
  /** How many digits come after this one in a value. */
  int place() {
    return Math.abs(index - signal.right());
  }

  /** The same for all the names of one wire. */
  public long identity() {
    return (long) signal.code() << 32 | place();
  }

  /** The name without its scopes. */
  public String label() {
    return signal.indexed() ? signal.name() + "[" + index + "]" : signal.name();
  }
}
