/** Internal: the board and the scenario that {@code segcom init} writes. */
@NullMarked
package segcom.internal.scenarios.starter;

import org.jspecify.annotations.NullMarked;
