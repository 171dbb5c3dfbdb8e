/** Internal: how bad input is refused, and output files that appear whole. */
@NullMarked
package segcom.internal.io;

import org.jspecify.annotations.NullMarked;
