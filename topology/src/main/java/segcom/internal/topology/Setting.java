package segcom.internal.topology;

/**
 * A name and its value, both as typed.
 *
 * @param place where the name is
 */
public record Setting(String name, String value, Place place, Place valuePlace) {
  /** A setting with one place for both, such as a flag. */
  public Setting(String name, String value, Place place) {
    this(name, value, place, place);
  }
}
