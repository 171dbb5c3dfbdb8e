/** Internal: the SBN6400G, the 64-row common driver that also times the SBN0064G. */
@NullMarked
package segcom.internal.chips.sbn6400g;

import org.jspecify.annotations.NullMarked;
