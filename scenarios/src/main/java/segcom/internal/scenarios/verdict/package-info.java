/** Internal: what a run comes to: its checks, its findings and whether it passed. */
@NullMarked
package segcom.internal.scenarios.verdict;

import org.jspecify.annotations.NullMarked;
