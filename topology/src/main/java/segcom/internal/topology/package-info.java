/** Internal: board files, read into a checked circuit. */
@NullMarked
package segcom.internal.topology;

import org.jspecify.annotations.NullMarked;
