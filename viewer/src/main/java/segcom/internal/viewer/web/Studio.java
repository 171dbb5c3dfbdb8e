package segcom.internal.viewer.web;

import java.util.concurrent.atomic.AtomicBoolean;
import segcom.internal.io.BadInputException;
import segcom.internal.runtime.Engine;

/** Keeps a subject on show, and reads it again when one of its files is saved. */
final class Studio implements AutoCloseable {
  final Bulletin bulletin = new Bulletin();
  private final Engine engine;
  private final Subject subject;
  private final FileWatch files = new FileWatch();
  private final AtomicBoolean visited = new AtomicBoolean();
  private volatile Showing showing;
  private volatile String mistake = "";
  private boolean closed;

  /**
   * Reads the subject.
   *
   * @throws BadInputException if its files are at fault from the start
   */
  Studio(Engine engine, Subject subject) {
    this.engine = engine;
    this.subject = subject;
    showing = new Showing(engine, subject.load(files::add), bulletin);
  }

  /** The last reading that had no mistake. */
  Showing showing() {
    return showing;
  }

  /** What is wrong with the files or broke the run off, or nothing. */
  String error() {
    return mistake.isEmpty() ? showing.failure() : mistake;
  }

  /** The run waits for its first visitor, so that a short one is not over before the page opens. */
  void visit() {
    if (!visited.getAndSet(true)) {
      showing.player.play();
    }
  }

  /** Reads the files again if they have changed. A paused run comes back to the same time. */
  synchronized void poll() {
    if (closed || !files.takeChange()) {
      return;
    }
    try {
      Showing next = new Showing(engine, subject.load(files::add), bulletin);
      Player.Position was = showing.player.position();
      showing.close();
      next.player.setSpeed(was.speed());
      if (was.playing() || was.ended() || (visited.get() && !showing.failure().isEmpty())) {
        next.player.play();
      } else {
        next.player.seek(was.time());
      }
      showing = next;
      mistake = "";
    } catch (RuntimeException e) {
      mistake = Showing.explain(e);
    }
    bulletin.post();
  }

  @Override
  public synchronized void close() {
    closed = true;
    showing.close();
  }
}
