package segcom.chip;

/** A kind of chip that boards can name. It is found by {@link java.util.ServiceLoader}. */
public interface ChipType {
  Description description();

  /** Makes one chip. It is not called for a chip whose supply is missing, which stays dead. */
  Chip create(Setup setup);
}
