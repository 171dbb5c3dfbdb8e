package segcom.internal.cli;

import static segcom.chip.Time.NEVER;

import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import segcom.chip.Time;
import segcom.internal.part.Event;
import segcom.internal.runtime.Delivery;
import segcom.internal.scenarios.run.ReplayJob;
import segcom.internal.viewer.terminal.Window;

/** Says how a capture was matched, and on a terminal how far a long replay has come. */
final class ReplayProgress implements AutoCloseable {
  private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int WIDTH = 30;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Console console;
  private final long size;
  private final long until;
  private final boolean logged;
  private final AtomicLong bytes = new AtomicLong();
  private @Nullable Window window;
  private long due = System.nanoTime() + 2 * INTERVAL;
  private boolean drawn;

  /** If the run is logged, the log tells both. */
  ReplayProgress(Console console, ReplayJob job, boolean logged) {
    this.console = console;
    this.logged = logged;
    size = new File(job.capture()).length();
    until = job.until();
  }

  /** The capture, with what is read of it counted. */
  InputStream meter(InputStream capture) {
    bytes.set(0);
    return new FilterInputStream(capture) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytes.addAndGet(Math.max(0, count));
        return count;
      }
    };
  }

  synchronized void see(Delivery delivery) {
    if (logged) {
      return;
    }
    for (Event event : delivery.events()) {
      if (event instanceof Event.Note note) {
        close();
        console.err(note.text());
      }
    }
    if (delivery.last()) {
      close();
    } else if (System.nanoTime() - due > 0) {
      due = System.nanoTime() + INTERVAL;
      window = window == null ? console.window().get() : window;
      if (window.live()) {
        console.draw(CLEAR_LINE + line(delivery.until()));
        drawn = true;
      }
    }
  }

  /** A pipe has no size, and an archive is read whole before it plays: they get only the time. */
  private String line(long time) {
    double read = bytes.get() < size ? (double) bytes.get() / size : 0;
    double done = Math.min(1, Math.max(read, until == NEVER ? 0 : (double) time / until));
    int full = (int) (done * WIDTH);
    String bar =
        "[" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + (int) (100 * done) + "%  ";
    return (done > 0 ? bar : "") + Time.format(time) + " replayed";
  }

  @Override
  public synchronized void close() {
    if (drawn) {
      drawn = false;
      console.draw(CLEAR_LINE);
    }
  }
}
