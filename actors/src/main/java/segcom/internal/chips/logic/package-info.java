/** Internal: glue logic, for the chip-select and clock circuits between a host and its drivers. */
@NullMarked
package segcom.internal.chips.logic;

import org.jspecify.annotations.NullMarked;
