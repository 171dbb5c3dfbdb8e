/** Internal: the viewer actor, and what it hands to those who draw. */
@NullMarked
package segcom.internal.viewer;

import org.jspecify.annotations.NullMarked;
