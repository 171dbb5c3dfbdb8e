package segcom.internal.kernel;

import segcom.chip.Edge;
import segcom.chip.Level;
import segcom.chip.Pin;

/** Many pulses of a clock, which a chip may take in one step. No timing limit is missed in them. */
public interface Pulses {
  /** Whether this clock is the only waking pin that moves. */
  boolean isOnly(Pin clock);

  /** Whether a pin moves. A waking one that does is a clock. */
  boolean moves(Pin pin);

  /** How many rises, or how many falls, a moving clock makes. */
  int count(Edge clock);

  /**
   * How many of them still sample a pin's old level, if the pin is known to move just once, to the
   * given level; otherwise -1.
   */
  default int countBefore(Level level, Edge clock) {
    return -1;
  }

  /** The time of one of them, counted from 0. */
  long time(Edge clock, int number);

  /**
   * Samples a pin with known levels at some of a clock's edges, counted from 0.
   *
   * @return up to 64 bits, the first sample lowest
   */
  long sample(Pin data, Edge clock, int from, int samples);
}
