package segcom.internal.chips.sa3086d;

import static segcom.internal.chips.sa3086d.Sa3086dType.AMS;
import static segcom.internal.chips.sa3086d.Sa3086dType.CL1;
import static segcom.internal.chips.sa3086d.Sa3086dType.CL2;
import static segcom.internal.chips.sa3086d.Sa3086dType.CS;
import static segcom.internal.chips.sa3086d.Sa3086dType.DATA;
import static segcom.internal.chips.sa3086d.Sa3086dType.DISPOFFB;
import static segcom.internal.chips.sa3086d.Sa3086dType.DL;
import static segcom.internal.chips.sa3086d.Sa3086dType.DM;
import static segcom.internal.chips.sa3086d.Sa3086dType.DR;
import static segcom.internal.chips.sa3086d.Sa3086dType.ELB;
import static segcom.internal.chips.sa3086d.Sa3086dType.ENABLE_DELAY;
import static segcom.internal.chips.sa3086d.Sa3086dType.ERB;
import static segcom.internal.chips.sa3086d.Sa3086dType.M;
import static segcom.internal.chips.sa3086d.Sa3086dType.OUTPUT_DELAY;
import static segcom.internal.chips.sa3086d.Sa3086dType.ROW_PULSE_DELAY;
import static segcom.internal.chips.sa3086d.Sa3086dType.SC;
import static segcom.internal.chips.sa3086d.Sa3086dType.SHL;
import static segcom.internal.chips.sa3086d.Sa3086dType.SID;
import static segcom.internal.chips.sa3086d.Sa3086dType.V0;
import static segcom.internal.chips.sa3086d.Sa3086dType.V12;
import static segcom.internal.chips.sa3086d.Sa3086dType.V34;
import static segcom.internal.chips.sa3086d.Sa3086dType.V5;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import segcom.chip.Edge;
import segcom.chip.Pin;
import segcom.chip.Pins;
import segcom.chip.Setup;
import segcom.chip.Severity;
import segcom.internal.chips.FourLevelDriver;
import segcom.internal.chips.ShiftRegister;
import segcom.internal.kernel.BurstChip;
import segcom.internal.kernel.BurstPins;
import segcom.internal.kernel.FlurryChip;
import segcom.internal.kernel.Pulses;
import segcom.internal.kernel.Stretch;
import segcom.internal.signal.Bits;

/**
 * 80-output STN driver. As a segment driver it takes its share of a line while enabled, then
 * enables the next chip. As a common driver it passes a row pulse along its outputs.
 */
final class Sa3086d implements BurstChip, FlurryChip {
  private static final int OUTPUTS = 80;
  private static final Edge CL2_RISE = CL2.rising();
  private static final Edge CL2_FALL = CL2.falling();

  private final FourLevelDriver segmentDriver;
  private final FourLevelDriver commonDriver;
  private final long enableDelay;
  private final long rowPulseDelay;
  private final long outputDelay;
  private final boolean elbConnected;
  private final boolean erbConnected;
  private final boolean warm;

  private final ShiftRegister stages = new ShiftRegister(OUTPUTS);

  /** The data behind SC1 to SC80. */
  private final ShiftRegister latch = new ShiftRegister(OUTPUTS);

  /** CS, AMS and SHL as last seen. */
  private int mode = -1;

  /** The mode, M and DISPOFFB that the outputs were last driven for. */
  private int outputControls = -1;

  /** The clocks of this line that the chip has accepted, and those that came after it was full. */
  private int accepted;

  private int surplus;

  /** Whether CL2 is high with a clock that was accepted. */
  private boolean taking;

  /** Whether CL2 has run in this line at all. */
  private boolean clocked;

  Sa3086d(Setup setup) {
    segmentDriver = FourLevelDriver.of(setup, SC, V0, V12, V5, V34);
    commonDriver = FourLevelDriver.of(setup, SC, V5, V12, V0, V34);
    enableDelay = setup.delay(ENABLE_DELAY);
    rowPulseDelay = setup.delay(ROW_PULSE_DELAY);
    outputDelay = setup.delay(OUTPUT_DELAY);
    elbConnected = setup.isConnected(ELB);
    erbConnected = setup.isConnected(ERB);
    warm = setup.isWarm();
  }

  @Override
  public void powerOn(Pins pins) {
    onEdge(pins);
  }

  @Override
  public void onEdge(Pins pins) {
    int straps = pins.read(CS) << 2 | pins.read(AMS) << 1 | pins.read(SHL);
    if (straps != mode) {
      mode = straps;
      turnPins(pins);
    }
    if (pins.isLow(CS)) {
      clockSegments(pins);
    } else if (pins.fell(CL1)) {
      shiftRows(pins);
    }
    int controls = mode << 2 | pins.read(M) << 1 | pins.read(DISPOFFB);
    if (pins.fell(CL1) || controls != outputControls) {
      outputControls = controls;
      driveOutputs(pins);
    }
  }

  private void turnPins(Pins pins) {
    pins.release(DATA, enableDelay);
    pins.release(enableIn(pins), enableDelay);
    if (pins.isLow(CS)) {
      // A capture may start in mid-line, on a board whose enables settled long before.
      long delay = warm && pins.now() == 0 ? 1 : enableDelay;
      pins.drive(enableOut(pins), accepted < clocksPerLine(pins), delay);
    } else {
      pins.release(enableOut(pins), enableDelay);
      pins.drive(pins.isLow(SHL) ? DR : DL, stages.get(0), rowPulseDelay);
    }
  }

  private void clockSegments(Pins pins) {
    if (pins.fell(CL2) && taking) {
      taking = false;
      shiftData(pins, pins.sample(dataIn(pins)), 1);
    }
    if (pins.rose(CL2) && pins.isLow(CL1)) {
      boolean full = accepted >= clocksPerLine(pins);
      taking = accept(pins, 1, full || pins.sample(enableIn(pins)) == 0, null) == 1;
    }
    if (pins.rose(CL1)) {
      checkClockCount(pins);
      accepted = 0;
      surplus = 0;
      clocked = false;
      pins.drive(enableOut(pins), true, enableDelay);
    }
    if (pins.fell(CL1)) {
      latch.load(stages, pins.isLow(SHL));
      pins.log(() -> "latched SC1..80 = " + latch);
    }
  }

  /**
   * Counts rises of CL2, which are now or else among some pulses, and returns how many of them are
   * this chip's.
   */
  private int accept(Pins pins, int rises, boolean enabled, @Nullable Pulses pulses) {
    clocked = true;
    int room = Math.max(0, clocksPerLine(pins) - accepted);
    if (!enabled && room > 0) {
      return 0;
    }
    int mine = Math.min(rises, room);
    accepted += mine;
    surplus += rises - mine;
    if (mine > 0 && mine == room) {
      long wait = pulses == null ? 0 : pulses.time(CL2_RISE, mine - 1) - pins.now();
      pins.drive(enableOut(pins), false, wait + enableDelay);
    }
    return mine;
  }

  @Override
  public boolean onStretch(BurstPins pins, Stretch stretch) {
    return onPulses(pins, stretch);
  }

  @Override
  public Pin clock() {
    return CL2;
  }

  @Override
  public Pin data() {
    return DATA;
  }

  @Override
  public boolean onPulses(BurstPins pins, Pulses pulses) {
    Pin enable = enableIn(pins);
    Pin data = dataIn(pins);
    if (pins.isHigh(CS) || pins.isHigh(CL1) || !pulses.isOnly(CL2) || pulses.moves(enable)) {
      return false;
    }
    if (!pins.isKnown(enable) || !pins.isKnown(data)) {
      return false;
    }
    // A clock that is high at the start falls first, and belongs to the chip if it was accepted.
    int skipped = pins.isHigh(CL2) && !taking ? 1 : 0;
    int owed = taking ? 1 : 0;
    owed += accept(pins, pulses.count(CL2_RISE), pins.isLow(enable), pulses);
    int falls = Math.min(owed, pulses.count(CL2_FALL) - skipped);
    taking = falls < owed;
    for (int done = 0; done < falls; ) {
      int count = Math.min(falls - done, Long.SIZE / data.width());
      shiftData(pins, pulses.sample(data, CL2_FALL, skipped + done, count), count);
      done += count;
    }
    return true;
  }

  private void shiftData(Pins pins, long samples, int clocks) {
    if (pins.isHigh(AMS)) {
      stages.shiftIn(samples, clocks);
    } else {
      // D4 is the earliest dot of the four.
      stages.shiftIn(Bits.mirrorNibbles(samples), 4 * clocks);
    }
  }

  private void checkClockCount(Pins pins) {
    int needed = clocksPerLine(pins);
    int got = accepted + surplus;
    boolean isLast = !(pins.isHigh(SHL) ? erbConnected : elbConnected);
    boolean tooFew = clocked && got < needed && pins.isLow(enableIn(pins));
    // A glass narrower than its drivers, or a controller that pads its lines, can still work.
    if (tooFew || (isLast && got > needed)) {
      pins.report(
          Severity.WARNING,
          "clock-count",
          CL2,
          () ->
              "%s %d clocks while it was enabled in a line, and takes %d. Match the clocks per line to the drivers, and check the enable chain."
                  .formatted(
                      tooFew ? "got only" : "is the last in its chain but got", got, needed));
    }
  }

  private void shiftRows(Pins pins) {
    stages.shiftIn(pins.sample(pins.isLow(SHL) ? DL : DR), 1);
    if (pins.isHigh(AMS)) {
      stages.set(OUTPUTS / 2 - 1, pins.sample(DM) != 0);
    }
    latch.load(stages, pins.isLow(SHL));
    pins.drive(pins.isLow(SHL) ? DR : DL, stages.get(0), rowPulseDelay);
  }

  private void driveOutputs(Pins pins) {
    if (pins.isLow(DISPOFFB)) {
      pins.select(SC, 0, 0, segmentDriver.onLow(), segmentDriver.onLow(), outputDelay);
    } else {
      FourLevelDriver driver = pins.isLow(CS) ? segmentDriver : commonDriver;
      driver.drive(pins, latch.first64(), latch.next64(), pins.isHigh(M), outputDelay);
    }
  }

  private static int clocksPerLine(Pins pins) {
    return pins.isHigh(AMS) ? OUTPUTS : OUTPUTS / 4;
  }

  private static Pin dataIn(Pins pins) {
    return pins.isHigh(AMS) ? SID : DATA;
  }

  private static Pin enableIn(Pins pins) {
    return pins.isHigh(SHL) ? ELB : ERB;
  }

  private static Pin enableOut(Pins pins) {
    return pins.isHigh(SHL) ? ERB : ELB;
  }

  @Override
  public Map<String, String> state() {
    Map<String, String> state = new LinkedHashMap<>();
    state.put("Latch, SC1 first", latch.toString());
    state.put("Shift register, oldest first", stages.toString());
    state.put("Clocks taken in this line", Integer.toString(accepted));
    return state;
  }
}
