/** Internal: the catalogue of chips, and what several of them share. */
@NullMarked
package segcom.internal.chips;

import org.jspecify.annotations.NullMarked;
