/** Internal: scenario files, read into steps. */
@NullMarked
package segcom.internal.scenarios.script;

import org.jspecify.annotations.NullMarked;
