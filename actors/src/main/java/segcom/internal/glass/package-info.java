/** Internal: the glass, which turns the voltages on its electrodes into dots. */
@NullMarked
package segcom.internal.glass;

import org.jspecify.annotations.NullMarked;
