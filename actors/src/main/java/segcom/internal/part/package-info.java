/** Internal: what the engine needs of a part, and what parts report. */
@NullMarked
package segcom.internal.part;

import org.jspecify.annotations.NullMarked;
