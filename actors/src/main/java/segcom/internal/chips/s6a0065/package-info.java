/** Internal: the S6A0065, a 40-output extension driver for character modules. */
@NullMarked
package segcom.internal.chips.s6a0065;

import org.jspecify.annotations.NullMarked;
