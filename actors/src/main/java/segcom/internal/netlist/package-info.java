/** Internal: a board's parts and wires, and the bundled nets and loops that follow from them. */
@NullMarked
package segcom.internal.netlist;

import org.jspecify.annotations.NullMarked;
