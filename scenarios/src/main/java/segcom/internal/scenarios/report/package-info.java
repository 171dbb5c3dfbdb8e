/** Internal: verdicts as files for other programs. */
@NullMarked
package segcom.internal.scenarios.report;

import org.jspecify.annotations.NullMarked;
