/** Internal: the segcom command. It parses arguments and calls the other modules. */
@NullMarked
package segcom.internal.cli;

import org.jspecify.annotations.NullMarked;
