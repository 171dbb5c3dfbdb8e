/** Internal: the controller of an STN panel. */
@NullMarked
package segcom.internal.scenarios.host.stn;

import org.jspecify.annotations.NullMarked;
