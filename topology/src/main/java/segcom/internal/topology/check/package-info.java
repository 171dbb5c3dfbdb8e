/** Internal: what is wrong with a board's wiring, found without running it. */
@NullMarked
package segcom.internal.topology.check;

import org.jspecify.annotations.NullMarked;
