/** Internal: the pictures that scenarios name or draw, fitted to a glass. */
@NullMarked
package segcom.internal.scenarios.picture;

import org.jspecify.annotations.NullMarked;
