/** Internal: draws frames with characters. */
@NullMarked
package segcom.internal.viewer.terminal;

import org.jspecify.annotations.NullMarked;
