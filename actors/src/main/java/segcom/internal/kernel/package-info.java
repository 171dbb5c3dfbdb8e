/** Internal: runs a chip against its pins, and checks its timing limits. */
@NullMarked
package segcom.internal.kernel;

import org.jspecify.annotations.NullMarked;
