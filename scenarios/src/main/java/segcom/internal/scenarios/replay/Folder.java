package segcom.internal.scenarios.replay;

import java.util.Arrays;
import java.util.List;
import segcom.chip.Pin;
import segcom.internal.part.OutputPins;
import segcom.internal.signal.Bits;
import segcom.internal.signal.Burst;
import segcom.internal.signal.Logic;

/**
 * Collects a block of edges by bus, and sends a steady clock and the data beside it as bursts. The
 * edges are the same either way, but chips take a burst in one step.
 */
final class Folder {
  /** A shorter clock is not worth a record. */
  private static final int FEWEST_EDGES = 8;

  private static final class Lane {
    final Pin pin;
    final long mask;
    final int shift;
    long[] times = new long[FEWEST_EDGES];
    long[] values = new long[FEWEST_EDGES];
    int size;
    int sent;

    Lane(Pin pin) {
      this.pin = pin;
      mask = pin.mask();
      shift = Long.numberOfTrailingZeros(mask);
    }

    void add(long time, long levels, long unknown) {
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      times[size] = time;
      values[size++] =
          Logic.of((int) ((levels & mask) >>> shift), (int) ((unknown & mask) >>> shift));
    }
  }

  private final OutputPins outputs;
  private final Lane[] lanes;
  private final Lane[] laneOfPort = new Lane[Long.SIZE];
  private long levels;
  private long unknown;

  /** Starts from the levels that the host now gives its buses. */
  Folder(List<Pin> buses, OutputPins outputs) {
    this.outputs = outputs;
    lanes = buses.stream().map(Lane::new).toArray(Lane[]::new);
    for (Lane lane : lanes) {
      Arrays.fill(laneOfPort, lane.shift, lane.shift + lane.pin.width(), lane);
      long value = outputs.value(lane.pin);
      levels |= Integer.toUnsignedLong(Logic.levels(value)) << lane.shift;
      unknown |= Integer.toUnsignedLong(Logic.unknown(value)) << lane.shift;
    }
  }

  long levels() {
    return levels;
  }

  long unknown() {
    return unknown;
  }

  void add(long time, long newLevels, long newUnknown) {
    long changed = (levels ^ newLevels) | (unknown ^ newUnknown);
    levels = newLevels;
    unknown = newUnknown;
    while (changed != 0) {
      Lane lane = laneOfPort[Long.numberOfTrailingZeros(changed)];
      lane.add(time, newLevels, newUnknown);
      changed &= ~lane.mask;
    }
  }

  /** Sends all that was added. The single wire that moved most is taken for the clock. */
  void flush() {
    Lane clock = lanes[0];
    for (Lane lane : lanes) {
      if (lane.pin.width() == 1 && (clock.pin.width() > 1 || lane.size > clock.size)) {
        clock = lane;
      }
    }
    while (clock.pin.width() == 1 && clock.sent < clock.size) {
      int edges = steadyEdges(clock);
      if (edges < FEWEST_EDGES) {
        sendEdge(clock);
      } else {
        sendBursts(clock, edges);
      }
    }
    for (Lane lane : lanes) {
      while (lane.sent < lane.size) {
        sendEdge(lane);
      }
      lane.size = 0;
      lane.sent = 0;
    }
  }

  /** How many of a wire's next edges make whole pulses of one shape. */
  private static int steadyEdges(Lane clock) {
    long[] times = clock.times;
    long[] values = clock.values;
    int first = clock.sent;
    if (first + FEWEST_EDGES > clock.size
        || (values[first] | values[first + 1]) != 1
        || times[first] == times[first + 1]
        || times[first + 1] == times[first + 2]) {
      return 0;
    }
    long period = times[first + 2] - times[first];
    int end = first + 2;
    while (end < clock.size
        && times[end] - times[end - 2] == period
        && values[end] == values[end - 2]) {
      end++;
    }
    return (end - first) & ~1;
  }

  private void sendBursts(Lane clock, int edges) {
    int first = clock.sent;
    long start = clock.times[first];
    long period = clock.times[first + 2] - start;
    long width = clock.times[first + 1] - start;
    outputs.set(clock.pin, start, Burst.clock(period, width, edges / 2, clock.values[first] == 1));
    clock.sent += edges;
    long end = clock.times[clock.sent - 1] + period;
    for (Lane lane : lanes) {
      while (lane != clock && lane.sent < lane.size && lane.times[lane.sent] < end) {
        if (lane.times[lane.sent] < start - period || !sendWords(lane, period, end)) {
          sendEdge(lane);
        }
      }
    }
  }

  /** Sends the next changes before a time as one burst, if several keep to a period. */
  private boolean sendWords(Lane lane, long period, long end) {
    int width = lane.pin.width();
    long start = lane.times[lane.sent];
    long[] words = new long[(int) ((end - start) / period + 1) * width / Long.SIZE + 1];
    int next = lane.sent;
    int slots = 0;
    int slot = 0;
    long value = 0;
    for (long time = start;
        time < end && next < lane.size && lane.times[next] >= time;
        time += period) {
      if (lane.times[next] == time) {
        if (Logic.unknown(lane.values[next]) != 0) {
          break;
        }
        value = lane.values[next++];
        slots = slot + 1;
      }
      Bits.or(words, slot++ * width, value);
    }
    if (next - lane.sent < 2) {
      return false;
    }
    outputs.set(lane.pin, start, Burst.words(period, slots, width, words, 0));
    lane.sent = next;
    return true;
  }

  private void sendEdge(Lane lane) {
    outputs.set(lane.pin, lane.times[lane.sent], lane.values[lane.sent++]);
  }
}
