/**
 * The chip interface: what a model of a chip declares, sees and does. This package is promised: a
 * chip written against it keeps working in later releases.
 *
 * <p>Implement {@link segcom.chip.ChipType} and {@link segcom.chip.Chip}, and name the type in
 * {@code META-INF/services/segcom.chip.ChipType}. segcom implements the other interfaces, and may
 * add methods to them. Times are whole picoseconds, and voltages are millivolts.
 *
 * <p>The few members that are marked as internal are public only for segcom's own engine, and may
 * change.
 */
@NullMarked
package segcom.chip;

import org.jspecify.annotations.NullMarked;
