/** Internal: from a scenario to a run of it, and from the run to a verdict. */
@NullMarked
package segcom.internal.scenarios.run;

import org.jspecify.annotations.NullMarked;
