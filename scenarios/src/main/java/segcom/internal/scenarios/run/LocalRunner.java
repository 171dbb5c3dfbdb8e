package segcom.internal.scenarios.run;

import akka.actor.typed.Behavior;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import segcom.internal.part.Settings;
import segcom.internal.runtime.Delivery;
import segcom.internal.runtime.Engine;
import segcom.internal.runtime.Run;

/** Runs plans in this JVM. */
public final class LocalRunner implements Runner {
  /** A run in progress, which its owner may pace or stop. */
  public record Started(Run run, CompletableFuture<Verdict> verdict) {}

  private final int threads;
  private final CompletableFuture<Engine> engine;

  /** Akka starts on a thread of its own, while the caller reads its files. */
  public LocalRunner(int threads) {
    this.threads = threads;
    engine = CompletableFuture.supplyAsync(() -> Engine.start(threads), LocalRunner::onDaemon);
  }

  private static void onDaemon(Runnable task) {
    Thread thread = new Thread(task, "segcom-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Starts a plan on an engine, with its checks as one more observer. */
  public static Started start(
      Engine engine, Plan plan, Settings settings, List<Behavior<Delivery>> observers) {
    return examine(plan, observers, all -> engine.run(plan.circuit(), settings, all));
  }

  static Started examine(
      Plan plan,
      List<Behavior<Delivery>> observers,
      Function<List<Behavior<Delivery>>, Run> starter) {
    long started = System.nanoTime();
    Examiner examiner = plan.examiner().get();
    List<Behavior<Delivery>> all = new ArrayList<>(observers);
    all.add(Delivery.observer(delivery -> delivery.events().forEach(examiner::see)));
    Run run = starter.apply(all);
    return new Started(
        run, run.outcome().thenApply(outcome -> Verdict.of(plan, examiner, outcome, started)));
  }

  @Override
  public CompletableFuture<Verdict> start(
      Plan plan, Settings settings, List<Behavior<Delivery>> observers) {
    return lead(plan, settings, observers).verdict();
  }

  @Override
  public Started lead(Plan plan, Settings settings, List<Behavior<Delivery>> observers) {
    return start(engine(), plan, settings, observers);
  }

  @Override
  public Engine engine() {
    return Runner.await(engine);
  }

  @Override
  public int capacity() {
    return 2 * threads;
  }

  @Override
  public void stop() {
    engine().stopRuns();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void close() {
    engine.thenAccept(Engine::close);
  }
}
