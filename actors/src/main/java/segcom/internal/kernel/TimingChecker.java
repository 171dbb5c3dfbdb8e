package segcom.internal.kernel;

import static segcom.chip.Time.NEVER;

import java.util.Arrays;
import java.util.List;
import segcom.chip.Edge;
import segcom.chip.Severity;
import segcom.internal.part.Harness;
import segcom.internal.part.Socket;
import segcom.internal.part.Tap;
import segcom.internal.signal.Bits;
import segcom.internal.signal.Burst;

/** Holds a chip's inputs to the limits of its description. */
final class TimingChecker {
  private final Harness harness;
  private final Check[] checks;
  private final long[] lastRise;
  private final long[] lastFall;
  private final long[] lastChange;

  /** The longest set-up of data. An older change of data cannot matter. */
  private final long memory;

  TimingChecker(Harness harness, int supply) {
    this.harness = harness;
    Socket socket = harness.socket();
    long live = socket.inputs().stream().mapToLong(Tap::mask).reduce(0, (a, b) -> a | b);
    checks =
        socket.model().description().limits().stream()
            .map(limit -> new Check(limit, supply))
            .filter(check -> (check.fromWires & live) != 0 && (check.toWires & live) != 0)
            .filter(
                check -> check.applies((socket.high() & ~live) | (check.conditionLevels & live)))
            .toArray(Check[]::new);
    lastRise = new long[Long.SIZE - Long.numberOfLeadingZeros(live)];
    Arrays.fill(lastRise, -NEVER);
    lastFall = lastRise.clone();
    lastChange = lastRise.clone();
    long sampled = ~socket.inputs().stream().filter(Tap::wakes).mapToLong(Tap::mask).sum();
    memory =
        Arrays.stream(checks)
            .filter(check -> (check.fromWires & sampled) != 0)
            .mapToLong(check -> check.least)
            .max()
            .orElse(0);
  }

  /**
   * Checks one instant's edges, once the chip has acted on them.
   *
   * @param changed the wires that rose, fell, or turned known or unknown
   * @param before the levels before the instant
   */
  void check(long time, long rose, long fell, long changed, long sampled, long before) {
    for (Check check : checks) {
      if (check.holdsData) {
        checkHold(check, time, edges(check.limit.from(), rose, fell), changed, sampled, before);
        continue;
      }
      long to = (rose & check.toRises) | (fell & check.toFalls);
      if (to == 0 || !check.applies(before)) {
        continue;
      }
      long from = check.setsUpData ? check.fromWires & sampled : check.fromWires;
      // A sample sees the data from before its instant, but two clocks' edges can coincide.
      boolean together =
          !check.setsUpData && from != to && edges(check.limit.from(), rose, fell) != 0;
      long measured = together ? 0 : time - latest(check, from);
      if (measured < check.least) {
        miss(check, time, measured, together ? from : latestWire(check, from), to);
      }
    }
    remember(time, rose, fell, changed);
  }

  /** Whether no limit can be missed in a stretch, even if all data changes and is sampled. */
  boolean allows(Stretch.Lane[] lanes, int count, long moving, long levels) {
    for (Check check : checks) {
      if ((check.conditionWires & moving) != 0) {
        return false;
      }
      if ((check.toWires & moving) == 0 || !check.applies(levels)) {
        continue;
      }
      for (int i = 0; i < count; i++) {
        if ((lanes[i].mask & check.toWires) != 0 && !allows(check, lanes[i], lanes, count)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Notes the last clock edge of a stretch at which the chip sampled some wires. */
  void sampled(Edge clock, long wires, long time, long levels) {
    for (Check check : checks) {
      if (check.holdsData
          && check.fromWires == clock.pin().mask()
          && check.limit.from().rises() == clock.rises()
          && (check.toWires & wires) != 0
          && check.applies(levels)
          && time >= check.heldSince) {
        check.heldWires = (time == check.heldSince ? check.heldWires : 0) | (check.toWires & wires);
        check.heldSince = time;
      }
    }
  }

  /** Notes those edges of a stretch's lane that a later edge can be measured from. */
  void pass(Stretch.Lane lane, long end, long levels) {
    Burst burst = lane.burst;
    int slot = lane.toSlot;
    while (slot > lane.fromSlot
        && (burst.isClock() ? lane.toSlot - slot < 2 : end - lane.time(slot - 1) < memory)) {
      slot--;
    }
    int shift = Long.numberOfTrailingZeros(lane.mask);
    for (; slot < lane.toSlot; slot++) {
      long before = slot == lane.fromSlot ? levels : (long) burst.levels(slot - 1) << shift;
      long after = (long) burst.levels(slot) << shift;
      long changed = (before ^ after) & lane.mask;
      remember(lane.time(slot), changed & after, changed & ~after, changed);
    }
  }

  private boolean allows(Check check, Stretch.Lane to, Stretch.Lane[] lanes, int count) {
    long first = to.time(to.firstSlot(check.toRises != 0));
    long since = check.holdsData ? check.heldSince : latest(check, check.fromWires);
    if (first - since < check.least || (check.holdsData && to.burst.isClock())) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      Stretch.Lane from = lanes[i];
      if ((from.mask & check.fromWires) == 0) {
        continue;
      }
      long period = to.burst.period();
      long gap =
          Math.floorMod(first - from.time(from.firstSlot(check.limit.from().rises())), period);
      boolean tooClose = (gap == 0 && from == to ? period : gap) < check.least;
      if (tooClose || (check.setsUpData && from.burst.isClock())) {
        return false;
      }
    }
    return true;
  }

  private void checkHold(
      Check check, long time, long clock, long changed, long sampled, long before) {
    if (clock != 0 && (sampled & check.toWires) != 0 && check.applies(before)) {
      check.heldWires = sampled & check.toWires;
      check.heldSince = time;
    }
    long early = changed & check.heldWires;
    if (early != 0 && time - check.heldSince < check.least) {
      miss(check, time, time - check.heldSince, check.fromWires, early);
    }
  }

  private static long edges(Edge edge, long rose, long fell) {
    return ((edge.rises() ? rose : 0) | (edge.falls() ? fell : 0)) & edge.pin().mask();
  }

  private long[] history(Check check) {
    return check.setsUpData ? lastChange : check.limit.from().rises() ? lastRise : lastFall;
  }

  /** When the last of some wires made the edge that a check is measured from. */
  private long latest(Check check, long wires) {
    long[] history = history(check);
    long latest = -NEVER;
    for (long rest = wires & Bits.lowest(history.length); rest != 0; rest &= rest - 1) {
      latest = Math.max(latest, history[Long.numberOfTrailingZeros(rest)]);
    }
    return latest;
  }

  private long latestWire(Check check, long wires) {
    long latest = latest(check, wires);
    long rest = wires;
    while (latest(check, Long.lowestOneBit(rest)) != latest) {
      rest &= rest - 1;
    }
    return rest;
  }

  private void remember(long time, long rose, long fell, long changed) {
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      int wire = Long.numberOfTrailingZeros(rest);
      lastChange[wire] = time;
      if ((rose >>> wire & 1) != 0) {
        lastRise[wire] = time;
      } else if ((fell >>> wire & 1) != 0) {
        lastFall[wire] = time;
      }
    }
  }

  private void miss(Check check, long time, long measured, long from, long to) {
    Severity severity;
    if (check.least - measured < harness.conditions().samplePeriod()) {
      severity = Severity.NOTE;
    } else {
      severity = check.limit.isConfirmed() ? Severity.ERROR : Severity.WARNING;
    }
    harness
        .journal()
        .report(
            List.of(check, severity),
            time,
            () -> check.finding(harness, severity, time, measured, from, to));
  }
}
