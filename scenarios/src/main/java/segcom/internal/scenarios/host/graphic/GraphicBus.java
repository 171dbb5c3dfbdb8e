package segcom.internal.scenarios.host.graphic;

import static segcom.chip.Time.us;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import segcom.chip.Pin;
import segcom.chip.Severity;
import segcom.internal.scenarios.host.Host;
import segcom.internal.scenarios.host.Ports;
import segcom.internal.scenarios.host.Rig;

/** Single transfers to a graphic module's chips, with the waits that they need. */
final class GraphicBus {
  private static final int BUSY_OR_RESET = 0x90;

  /** About a cycle of the chips' clock, so polling more often would learn nothing. */
  private static final long POLL_REST = us(4);

  private static final int MOST_POLLS = 500;

  private final Pin rs;
  private final Pin enable;
  private final Pin data;

  /** A board may tie RW low, and a lone chip's selects too. */
  private final Optional<Pin> rw;

  private final List<Pin> selects = new ArrayList<>();
  private final int active;
  private final long fixedWait;
  private final long addressSetup;
  private final long enableWidth;
  private final long dataSetup;
  private final long hold;
  private boolean polls;
  private boolean reads;

  GraphicBus(Rig rig) {
    Ports ports = rig.ports();
    rs = ports.pin("RS");
    enable = ports.pin("E");
    data = ports.bus("DB", 0, 7);
    rw = Optional.of("RW").filter(ports::has).map(ports::pin);
    for (int number = 1; ports.has("CS" + number); number++) {
      selects.add(ports.pin("CS" + number));
    }
    active = rig.choice(GraphicHost.SELECTS).equals("active-high") ? 1 : 0;
    fixedWait = rig.time(GraphicHost.FIXED_WAIT);
    addressSetup = rig.time(GraphicHost.ADDRESS_SETUP);
    enableWidth = rig.time(GraphicHost.ENABLE_WIDTH);
    dataSetup = Math.min(enableWidth, rig.time(GraphicHost.DATA_SETUP));
    hold = rig.time(GraphicHost.HOLD);
    polls = rig.choice(GraphicHost.WAIT).equals("busy-flag");
    if (polls) {
      prepareToRead();
    }
  }

  int chips() {
    return Math.max(1, selects.size());
  }

  /** Must be called before the run if anything will be read. */
  void prepareToRead() {
    if (rw.isEmpty()) {
      throw new IllegalArgumentException("the board has no port RW, so nothing can be read");
    }
    reads = true;
  }

  List<Pin> reads() {
    return reads ? List.of(data) : List.of();
  }

  Map<Pin, Integer> idle() {
    Map<Pin, Integer> idle = new LinkedHashMap<>();
    selects.forEach(select -> idle.put(select, 1 - active));
    return idle;
  }

  /** Writes a command or data to some chips at once. */
  void write(Host host, List<Integer> chips, boolean isData, int value) {
    chips.forEach(chip -> awaitReady(host, chip));
    address(host, chips, isData, false);
    host.delay(enableWidth - dataSetup);
    host.set(data, value);
    host.delay(dataSetup);
    finish(host, chips);
    rest(host);
  }

  void readData(Host host, int chip, IntConsumer value) {
    awaitReady(host, chip);
    read(host, chip, true, value);
    rest(host);
  }

  void readStatus(Host host, int chip, IntConsumer value) {
    read(host, chip, false, value);
  }

  private void read(Host host, int chip, boolean isData, IntConsumer value) {
    host.release(data);
    address(host, List.of(chip), isData, true);
    host.delay(enableWidth);
    host.read(
        data,
        levels -> {
          finish(host, List.of(chip));
          value.accept(levels);
        });
  }

  private void address(Host host, List<Integer> chips, boolean isData, boolean isRead) {
    select(host, chips, active);
    host.set(rs, isData ? 1 : 0);
    rw.ifPresent(pin -> host.set(pin, isRead ? 1 : 0));
    host.delay(addressSetup);
    host.set(enable, 1);
  }

  private void finish(Host host, List<Integer> chips) {
    host.set(enable, 0);
    host.delay(hold);
    select(host, chips, 1 - active);
  }

  private void select(Host host, List<Integer> chips, int level) {
    if (!selects.isEmpty()) {
      chips.forEach(chip -> host.set(selects.get(chip), level));
    }
  }

  private void rest(Host host) {
    host.delay(polls ? POLL_REST : fixedWait);
  }

  private void awaitReady(Host host, int chip) {
    if (polls) {
      poll(host, chip, MOST_POLLS);
    }
  }

  private void poll(Host host, int chip, int left) {
    readStatus(
        host,
        chip,
        status -> {
          if ((status & BUSY_OR_RESET) != 0 && left > 1) {
            host.delay(POLL_REST);
            poll(host, chip, left - 1);
          } else if ((status & BUSY_OR_RESET) != 0) {
            polls = false;
            host.report(
                Severity.ERROR,
                "busy",
                data.wire(7),
                "chip %d still read as busy or in reset after %d polls, so the host went on with fixed waits. Check the chip's select, RSTB, CLK1 and CLK2."
                    .formatted(chip, MOST_POLLS));
          }
        });
  }
}
