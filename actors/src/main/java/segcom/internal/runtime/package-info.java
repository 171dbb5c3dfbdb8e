/** Internal: runs a netlist on Akka, with an actor for every part and every net. */
@NullMarked
package segcom.internal.runtime;

import org.jspecify.annotations.NullMarked;
