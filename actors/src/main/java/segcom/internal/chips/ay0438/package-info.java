/** Internal: the AY0438, a static driver for 32 segments with a serial input. */
@NullMarked
package segcom.internal.chips.ay0438;

import org.jspecify.annotations.NullMarked;
