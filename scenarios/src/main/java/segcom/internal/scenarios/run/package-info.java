/** Internal: carries out plans, in this JVM or on a cluster. */
@NullMarked
package segcom.internal.scenarios.run;

import org.jspecify.annotations.NullMarked;
