package segcom.internal.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What happens on Ctrl-C or a request to end. */
final class Signals {
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile @Nullable Runnable stopper;

  private Signals() {}

  static void watch(Console console) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> onShutdown(console)));
  }

  /** Has a signal call this, and then give the command some time to finish. */
  static void onSignal(Runnable stop) {
    stopper = stop;
  }

  static void finished() {
    FINISHED.countDown();
  }

  private static void onShutdown(Console console) {
    if (FINISHED.getCount() == 0) {
      return;
    }
    console.err("segcom: interrupted");
    Runnable stop = stopper;
    if (stop != null) {
      stop.run();
      try {
        if (!FINISHED.await(30, TimeUnit.SECONDS)) {
          console.err("segcom: gave up waiting for the run to stop");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
