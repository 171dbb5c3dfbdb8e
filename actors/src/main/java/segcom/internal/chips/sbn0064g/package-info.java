/** Internal: the SBN0064G, a 64-column segment driver with its own display memory. */
@NullMarked
package segcom.internal.chips.sbn0064g;

import org.jspecify.annotations.NullMarked;
