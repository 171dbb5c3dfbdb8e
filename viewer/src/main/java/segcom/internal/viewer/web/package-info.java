/** Internal: the live page's server, and the page's own files. */
@NullMarked
package segcom.internal.viewer.web;

import org.jspecify.annotations.NullMarked;
