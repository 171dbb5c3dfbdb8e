/** Internal: the SA8806A, a driver for 64 segments on four backplanes with a parallel bus. */
@NullMarked
package segcom.internal.chips.sa8806a;

import org.jspecify.annotations.NullMarked;
