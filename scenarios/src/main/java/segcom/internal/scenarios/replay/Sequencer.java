package segcom.internal.scenarios.replay;

/**
 * Turns the samples of a bus into what its host must have done. Changes within one sample take the
 * legal order, a picosecond apart, and the data bus is left to the chip that answers a read.
 */
final class Sequencer {
  private final Protocol protocol;
  private final Folder folder;
  private long levels;
  private long unknown;
  private long now;
  private long released;
  private long lastLevels;

  Sequencer(Protocol protocol, Folder folder, long start) {
    this.protocol = protocol;
    this.folder = folder;
    levels = folder.levels();
    unknown = folder.unknown();
    lastLevels = levels;
    now = start;
  }

  /** The time of the last edge. */
  long now() {
    return now;
  }

  void sample(long time, long newLevels, long newUnknown) {
    long changed = (levels ^ newLevels) | (unknown ^ newUnknown);
    long rose = changed & newLevels;
    long fell = changed & ~newLevels;
    long before = 0;
    long after = 0;
    // At time zero a level is no edge.
    for (long clocks = time == 0 ? 0 : changed & protocol.clocks;
        clocks != 0;
        clocks &= clocks - 1) {
      int port = Long.numberOfTrailingZeros(clocks);
      int edge = Protocol.edge(port, (rose >>> port & 1) != 0);
      before |= (rose & protocol.risesBefore[edge]) | (fell & protocol.fallsBefore[edge]);
      after |= (rose & protocol.risesAfter[edge]) | (fell & protocol.fallsAfter[edge]);
    }
    if ((before & ~after) != 0) {
      move(time - 1, before & ~after, newLevels, newUnknown);
    }
    move(time, ~after, newLevels, newUnknown);
    if (after != 0) {
      move(time + 1, after, newLevels, newUnknown);
    }
  }

  private void move(long time, long ports, long newLevels, long newUnknown) {
    levels ^= (levels ^ newLevels) & ports;
    unknown ^= (unknown ^ newUnknown) & ports;
    now = Math.max(now, time);
    if (protocol.reads.length > 0) {
      followReads();
    }
    folder.add(now, levels & ~released, unknown | released);
  }

  /**
   * A capture does not show when the host took the bus back after a read, and the chip holds it for
   * a while. So it stays released until the next write starts.
   */
  private void followReads() {
    // To a chip, a wire that turns unknown keeps its last level.
    long seen = (levels & ~unknown) | (lastLevels & unknown);
    long strobes =
        (seen ^ lastLevels) & ((seen & protocol.risingStrobes) | (~seen & protocol.fallingStrobes));
    lastLevels = seen;
    released = strobes == 0 ? released : 0;
    for (Protocol.Read read : protocol.reads) {
      released |= (seen & read.control()) == read.levels() ? read.answer() : 0;
    }
  }
}
