/** Internal: the SA3086D, an 80-output segment or common driver for STN panels. */
@NullMarked
package segcom.internal.chips.sa3086d;

import org.jspecify.annotations.NullMarked;
