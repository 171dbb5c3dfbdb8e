/** Internal: the S6A0069, the controller of character modules. */
@NullMarked
package segcom.internal.chips.s6a0069;

import org.jspecify.annotations.NullMarked;
