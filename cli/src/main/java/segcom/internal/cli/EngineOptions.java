package segcom.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import segcom.internal.scenarios.run.LocalRunner;
import segcom.internal.scenarios.run.Runner;
import segcom.internal.topology.Place;
import segcom.internal.topology.Source;

/** Where and on how many threads runs are carried out. */
final class EngineOptions {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      split = ",",
      description = "Threads for the actors (default: one for each core).")
  private List<Integer> threads = new ArrayList<>();

  /** Each thread count that was asked for. */
  List<Integer> threadCounts() {
    if (threads.stream().anyMatch(count -> count < 1 || count > MOST_THREADS)) {
      throw Place.flag("--threads").error("a count is from 1 to " + MOST_THREADS);
    }
    return threads.isEmpty() ? List.of(Runtime.getRuntime().availableProcessors()) : threads;
  }

  /** Where to read files, so that the runner can have them too. */
  Source source() {
    return Source.DISK;
  }

  Runner runner() {
    if (threadCounts().size() > 1) {
      throw Place.flag("--threads").error("only 'segcom load' compares thread counts; give one");
    }
    return runner(threadCounts().get(0));
  }

  Runner runner(int threadCount) {
    return new LocalRunner(threadCount);
  }
}
