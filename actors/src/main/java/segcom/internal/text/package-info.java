/** Internal: the shapes of characters, and text as read from the dots of a glass. */
@NullMarked
package segcom.internal.text;

import org.jspecify.annotations.NullMarked;
