/** Internal: merges the findings that one fault gives into one, which names the cause. */
@NullMarked
package segcom.internal.scenarios.cause;

import org.jspecify.annotations.NullMarked;
