package segcom.internal.viewer.terminal;

import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import segcom.chip.Time;
import segcom.internal.viewer.Scene;
import segcom.internal.viewer.Screen;

/**
 * Redraws the glass in place while a run goes on, from a thread of its own. A pipe gets nothing,
 * and neither does a run that is over in a moment.
 */
public final class LivePicture implements AutoCloseable {
  private static final long FIRST_PAUSE_MS = 300;
  private static final long LEAST_PAUSE_MS = 60;
  private static final long LONGEST_PAUSE_MS = 500;

  private final Screen screen;
  private final Supplier<Window> window;
  private final Consumer<String> terminal;
  private final Thread painter = new Thread(this::paint, "segcom-picture");
  private long linesDrawn;
  private boolean closed;

  public LivePicture(Screen screen, Supplier<Window> window, Consumer<String> terminal) {
    this.screen = screen;
    this.window = window;
    this.terminal = terminal;
  }

  public void start() {
    painter.setDaemon(true);
    painter.start();
  }

  private void paint() {
    try {
      Thread.sleep(FIRST_PAUSE_MS);
      // The window is asked each time, so that the picture follows its size.
      for (Window room = window.get(); room.live(); room = window.get()) {
        long asked = System.nanoTime();
        Scene scene = screen.refresh().get();
        redraw(TerminalPicture.draw(scene.frames(), room) + Time.format(scene.time()) + "\n");
        // Pictures of a large board take long, and the run should keep most of the time.
        long taken = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - asked);
        Thread.sleep(Math.max(LEAST_PAUSE_MS, Math.min(2 * taken, LONGEST_PAUSE_MS)));
      }
    } catch (InterruptedException | ExecutionException | UncheckedIOException e) {
      // The run is over or the terminal is gone, which the summary's own printing will report.
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void redraw(String picture) {
    if (!closed) {
      // Erasing after a line would take its last character where it fills the window's width.
      terminal.accept(toTop() + picture.replaceAll("(?m)^", "\033[K"));
      linesDrawn = picture.lines().count();
    }
  }

  private String toTop() {
    return linesDrawn == 0 ? "\r" : "\r\033[" + linesDrawn + "A";
  }

  /** Erases the picture. */
  @Override
  public synchronized void close() {
    closed = true;
    painter.interrupt();
    if (linesDrawn > 0) {
      terminal.accept(toTop() + "\033[J");
    }
  }
}
