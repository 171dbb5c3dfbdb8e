/** Internal: the host, which stands for the microcontroller, and a driver for each kind of bus. */
@NullMarked
package segcom.internal.scenarios.host;

import org.jspecify.annotations.NullMarked;
