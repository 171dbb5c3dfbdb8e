/** Internal: the reader that makes a circuit of a board file, and the stock boards. */
@NullMarked
package segcom.internal.topology.board;

import org.jspecify.annotations.NullMarked;
