/** Internal: logic and drive levels, and the batches of edges that carry them. */
@NullMarked
package segcom.internal.signal;

import org.jspecify.annotations.NullMarked;
