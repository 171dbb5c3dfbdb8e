package segcom.internal.scenarios.run;

import segcom.internal.part.BadInputException;
import akka.actor.typed.Behavior;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import segcom.internal.runtime.Delivery;
import java.util.List;
import segcom.internal.runtime.RunFailedException;
import segcom.internal.part.Settings;

/** Carries out plans, any number at once. */
public interface Runner extends AutoCloseable {
  /**
   * Starts a run.
   *
   * @return fails with a {@link BadInputException} or a {@link RunFailedException} if the run does
   */
  CompletableFuture<Verdict> start(Plan plan, Settings settings, List<Behavior<Delivery>> observers);

  /** How many runs keep it busy. */
  int capacity();

  /** Ends every run where it is, each with its verdict so far. */
  void stop();

  @Override
  void close();

  /** Waits for a verdict, and throws what the run threw. */
  static <T> T await(CompletableFuture<T> verdict) {
    try {
      return verdict.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
