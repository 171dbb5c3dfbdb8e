/** Internal: a capture's signals, matched to a board's ports and played through its host. */
@NullMarked
package segcom.internal.scenarios.replay;

import org.jspecify.annotations.NullMarked;
