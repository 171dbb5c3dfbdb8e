/** Internal: readers of recorded bus traffic, which stream it in flat memory. */
@NullMarked
package segcom.internal.scenarios.capture;

import org.jspecify.annotations.NullMarked;
