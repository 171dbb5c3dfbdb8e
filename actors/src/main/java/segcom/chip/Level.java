package segcom.chip;

/** A pin at a level: the pulse that a limit measures, or one term of a condition. */
public record Level(Pin pin, boolean high) {
  @Override
  public String toString() {
    return pin + (high ? " high" : " low");
  }
}
