package segcom.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Settings;
import segcom.internal.runtime.Engine;

/** Engines that the tests share, and the check that they agree with the reference. */
public final class Engines {
  private static final List<Engine> ENGINES =
      List.of(Engine.start(1), Engine.start(2), Engine.start(4));

  private Engines() {}

  public static Engine twoThreads() {
    return ENGINES.get(1);
  }

  public static Result run(Circuit circuit) {
    return Result.onActors(twoThreads(), circuit, Settings.DEFAULT);
  }

  /**
   * Asserts that the actors give the reference's edges, pictures and findings, with bursts and
   * without, on random thread counts and windows.
   *
   * @param length about how long the run lasts
   */
  public static Result assertEquivalent(Circuit circuit, long length, Random random) {
    Result reference = EventQueue.run(circuit);
    List<String> expected = reference.lines();
    for (boolean bursts : new boolean[] {true, false, true}) {
      long window = length / (1 + random.nextInt(40)) + random.nextInt(1000);
      Settings settings = Settings.DEFAULT.withBursts(bursts).withWindow(window);
      Engine engine = ENGINES.get(random.nextInt(ENGINES.size()));
      List<String> actual = Result.onActors(engine, circuit, settings).lines();
      // Naming the first difference says more than two lists of thousands of lines.
      int at = Arrays.mismatch(actual.toArray(), expected.toArray());
      if (at >= 0) {
        assertThat(actual.subList(at, Math.min(at + 3, actual.size())))
            .as("from line %d with %s", at, settings)
            .isEqualTo(expected.subList(at, Math.min(at + 3, expected.size())));
      }
    }
    return reference;
  }
}
