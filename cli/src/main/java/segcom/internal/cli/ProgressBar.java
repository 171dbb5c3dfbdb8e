package segcom.internal.cli;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import segcom.internal.viewer.terminal.Window;

/** One line that is redrawn in place while a long run goes on. A pipe gets nothing. */
final class ProgressBar implements AutoCloseable {
  private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int WIDTH = 30;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Console console;
  private @Nullable Window window;
  private long due = System.nanoTime() + 2 * INTERVAL;
  private boolean drawn;

  ProgressBar(Console console) {
    this.console = console;
  }

  /**
   * Redraws the line, if it is time to.
   *
   * @param done from 0 to 1; at 0 only the words are shown
   */
  synchronized void show(double done, String words) {
    if (System.nanoTime() - due <= 0) {
      return;
    }
    due = System.nanoTime() + INTERVAL;
    window = window == null ? console.window().get() : window;
    if (window.live()) {
      int full = (int) (done * WIDTH);
      String bar =
          "[" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + (int) (100 * done) + "%  ";
      console.draw(CLEAR_LINE + (done > 0 ? bar : "") + words);
      drawn = true;
    }
  }

  /** Clears the line. */
  @Override
  public synchronized void close() {
    if (drawn) {
      drawn = false;
      console.draw(CLEAR_LINE);
    }
  }
}
