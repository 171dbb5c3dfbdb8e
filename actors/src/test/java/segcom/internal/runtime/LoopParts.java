package segcom.internal.runtime;

import static segcom.chip.Time.ns;

import java.util.Map;
import java.util.function.Supplier;
import segcom.chip.Chip;
import segcom.chip.ChipType;
import segcom.chip.Description;
import segcom.chip.Pin;
import segcom.chip.Pinout;
import segcom.chip.Pins;
import segcom.chip.Setup;
import segcom.chip.Severity;

/** Small chips that make loops. */
final class LoopParts {
  private LoopParts() {}

  private record Type(Description description, Supplier<Chip> chips) implements ChipType {
    @Override
    public Chip create(Setup setup) {
      return chips.get();
    }
  }

  /** A register on a bus: it is written as E falls with RW low, and answers while both are high. */
  static ChipType register() {
    Pinout pinout = new Pinout();
    Pin e = pinout.input("E", "");
    Pin rw = pinout.sampled("RW", "");
    Pin db = pinout.bidirectional("DB0..3", "");
    Description description =
        Description.of("register", "", pinout)
            .outputWhen(db, e.high(), rw.high())
            .pullUp(db)
            .build();
    return new Type(
        description,
        () -> {
          int[] held = {0};
          return pins -> {
            if (pins.rose(e) && pins.isHigh(rw)) {
              pins.drive(db, held[0], ns(120));
            } else if (pins.fell(e)) {
              held[0] = pins.sample(rw) == 0 ? pins.sample(db) : held[0];
              pins.release(db, ns(5));
            }
          };
        });
  }

  /** A NAND gate that is undefined while it cannot tell. */
  static ChipType nand(long delay) {
    Pinout pinout = new Pinout();
    Pin a = pinout.input("A", "");
    Pin b = pinout.input("B", "");
    Pin y = pinout.output("Y", "");
    Chip gate =
        pins -> {
          if ((pins.isKnown(a) && pins.isLow(a)) || (pins.isKnown(b) && pins.isLow(b))) {
            pins.drive(y, true, delay);
          } else if (pins.isKnown(a) && pins.isKnown(b)) {
            pins.drive(y, false, delay);
          } else {
            pins.driveUndefined(y, delay);
          }
        };
    return new Type(Description.of("nand", "", pinout).build(), () -> gate);
  }

  /** A free-running clock that complains at every tick, and can be made to throw at one. */
  static ChipType ticker(long halfPeriod, long throwsAt) {
    Pinout pinout = new Pinout();
    Pin out = pinout.output("OUT", "");
    Chip chip =
        new Chip() {
          @Override
          public void powerOn(Pins pins) {
            pins.wakeAt(halfPeriod);
          }

          @Override
          public void onTimer(Pins pins) {
            if (pins.now() >= throwsAt) {
              throw new StackOverflowError("the ticker broke");
            }
            pins.drive(out, pins.now() / halfPeriod % 2 == 1, 1);
            pins.report(Severity.NOTE, "tick", out, () -> "ticked");
            pins.wakeAt(pins.now() + halfPeriod);
          }

          @Override
          public void onEdge(Pins pins) {}

          @Override
          public Map<String, String> state() {
            return Map.of("kind", "ticker");
          }
        };
    return new Type(Description.of("ticker", "", pinout).build(), () -> chip);
  }
}
