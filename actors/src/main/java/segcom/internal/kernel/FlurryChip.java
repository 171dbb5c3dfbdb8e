package segcom.internal.kernel;

import segcom.chip.Chip;
import segcom.chip.Pin;

/** A chip that can take many pulses in one step even if they are uneven, as recorded ones are. */
public interface FlurryChip extends Chip {
  /** The clock that makes most of the chip's edges. */
  Pin clock();

  /** The sampled pin that moves beside it. */
  Pin data();

  /** As {@link BurstChip#onStretch}. */
  boolean onPulses(BurstPins pins, Pulses pulses);
}
