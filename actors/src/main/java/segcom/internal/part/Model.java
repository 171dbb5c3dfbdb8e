package segcom.internal.part;

import segcom.chip.Description;

/** A part as a board configures it: a chip with its options, a glass, a host or a probe. */
public interface Model {
  Description description();

  /** Makes the part for one run. */
  Part create(Harness harness);

  /** Whether the part is a host. A run ends when all its hosts have finished. */
  default boolean isHost() {
    return false;
  }
}
