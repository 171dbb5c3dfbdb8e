package segcom.internal.chips;

import segcom.chip.Pin;
import segcom.chip.Pins;
import segcom.chip.Setup;

/**
 * Drive outputs that each take one of four voltages, by their data bit and by M.
 *
 * @param onLow the millivolts for a 1 while M is low; the other three are named likewise
 */
public record FourLevelDriver(Pin outputs, int onLow, int offLow, int onHigh, int offHigh) {
  /** A driver with the voltages that the board puts on four bias pins. */
  public static FourLevelDriver of(
      Setup setup, Pin outputs, Pin onLow, Pin offLow, Pin onHigh, Pin offHigh) {
    return new FourLevelDriver(
        outputs,
        setup.millivolts(onLow),
        setup.millivolts(offLow),
        setup.millivolts(onHigh),
        setup.millivolts(offHigh));
  }

  public void drive(Pins pins, long first64, long next64, boolean m, long delay) {
    pins.select(outputs, first64, next64, m ? onHigh : onLow, m ? offHigh : offLow, delay);
  }
}
