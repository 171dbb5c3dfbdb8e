/** Internal: draws frames as pictures. It needs no display and no system font. */
@NullMarked
package segcom.internal.viewer.picture;

import org.jspecify.annotations.NullMarked;
