package segcom.internal.chips.s6a0065;

import java.util.ArrayDeque;
import java.util.Deque;

/** The wire from one part's serial output to the other's input, with the output's delay. */
final class Jumper {
  private record Change(long time, boolean high) {}

  private final Deque<Change> coming = new ArrayDeque<>();
  private boolean high;

  void change(long time, boolean level) {
    coming.add(new Change(time, level));
  }

  /** Takes the changes before a time, and returns the level that an edge then samples. */
  int passTo(long time) {
    while (!coming.isEmpty() && coming.element().time() < time) {
      high = coming.remove().high();
    }
    return high ? 1 : 0;
  }
}
