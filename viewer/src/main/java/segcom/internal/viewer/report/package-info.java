/** Internal: the report that is one HTML file. */
@NullMarked
package segcom.internal.viewer.report;

import org.jspecify.annotations.NullMarked;
