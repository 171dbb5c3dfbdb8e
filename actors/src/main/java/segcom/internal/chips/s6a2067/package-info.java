/** Internal: the S6A2067, an 80-output extension driver for character modules. */
@NullMarked
package segcom.internal.chips.s6a2067;

import org.jspecify.annotations.NullMarked;
