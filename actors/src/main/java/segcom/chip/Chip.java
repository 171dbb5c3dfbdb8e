package segcom.chip;

import java.util.Map;

/**
 * One chip on a board, written edge by edge. It is only ever called by one thread at a time, in the
 * order of simulated time, and must not depend on anything but its {@link Setup} and its pins.
 */
public interface Chip {
  /** Called at time zero, before any edge. Pins tied to a rail already have their levels. */
  default void powerOn(Pins pins) {}

  /**
   * Called once for each instant at which an {@linkplain Pinout#input input} or a {@linkplain
   * Pinout#strap strap} changes level. A change on a sampled pin calls nothing.
   */
  void onEdge(Pins pins);

  /**
   * Called at the time last given to {@link Pins#wakeAt}, before that instant's {@link #onEdge}.
   */
  default void onTimer(Pins pins) {}

  /** The registers and RAM by their datasheet names, in the order in which to show them. */
  default Map<String, String> state() {
    return Map.of();
  }
}
