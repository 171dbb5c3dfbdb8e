/** Internal: how a circuit is wired, and waveforms of its wires from a rerun with a probe. */
@NullMarked
package segcom.internal.viewer.scope;

import org.jspecify.annotations.NullMarked;
