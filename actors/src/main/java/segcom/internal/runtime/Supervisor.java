package segcom.internal.runtime;

import static segcom.chip.Time.NEVER;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import segcom.internal.netlist.Netlist;
import segcom.internal.part.Event;
import segcom.internal.part.Journal;
import segcom.internal.part.Settings;

/**
 * Leads one run. It sets marks in simulated time a few windows ahead of the slowest part or
 * observer, which keeps memory flat, and collects the parts' journals at each. An actor that fails
 * ends the run with its cause.
 */
public final class Supervisor extends AbstractBehavior<Supervisor.Command> {
  /** Enough for a host, the chips and the glass to work on different windows at once. */
  private static final int WINDOWS_AHEAD = 3;

  /** What the supervisor can be told. */
  public sealed interface Command {}

  /** A node has reached its next mark. */
  public record Progress(int node, Journal.Page page, Outcome.Work work) implements Command {}

  record Acknowledged(long until, boolean last) implements Command {}

  record Advance(long time, boolean inspect, CompletableFuture<Boolean> done) implements Command {}

  record Stop() implements Command {}

  private static final class Window {
    private final long until;
    private final @Nullable Advance completes;
    private final SortedMap<Integer, Journal.Page> pages = new TreeMap<>();
    private int reports;
    private int acknowledgements;

    Window(long until, @Nullable Advance completes) {
      this.until = until;
      this.completes = completes;
    }
  }

  private final Settings settings;
  private final CompletableFuture<Outcome> outcome;
  private final Crew crew;
  private final Ledger ledger;
  private final List<ActorRef<Delivery>> observers = new ArrayList<>();
  private final Deque<Advance> requests = new ArrayDeque<>();
  private final List<Window> running = new ArrayList<>();
  private final List<Window> delivered = new ArrayList<>();
  private final long[] marksReached;
  private final Outcome.Work[] work;
  private long windowsDone;
  private long lastMark;
  private boolean ending;
  private int farewells;

  static Behavior<Command> create(
      Netlist netlist,
      Settings settings,
      List<Behavior<Delivery>> observers,
      CompletableFuture<Outcome> outcome) {
    return Behaviors.setup(
        context -> new Supervisor(context, netlist, settings, observers, outcome));
  }

  private Supervisor(
      ActorContext<Command> context,
      Netlist netlist,
      Settings settings,
      List<Behavior<Delivery>> behaviors,
      CompletableFuture<Outcome> outcome) {
    super(context);
    this.settings = settings;
    this.outcome = outcome;
    ledger = new Ledger(netlist.circuit());
    marksReached = new long[netlist.nodes().size()];
    work = new Outcome.Work[marksReached.length];
    for (Behavior<Delivery> behavior : behaviors) {
      ActorRef<Delivery> observer = context.spawnAnonymous(behavior);
      context.watch(observer);
      observers.add(observer);
    }
    crew = Crew.spawn(context, netlist, settings);
    setMarks();
  }

  @Override
  @SuppressWarnings("serial") // Akka makes its function types serializable.
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Progress.class, this::onProgress)
        .onMessage(Acknowledged.class, this::onAcknowledged)
        .onMessage(Advance.class, this::onAdvance)
        .onMessage(Stop.class, stop -> ending ? this : end(List.of()))
        .onSignal(ChildFailed.class, this::onChildFailed)
        .onSignal(Terminated.class, stopped -> this)
        .build();
  }

  private Behavior<Command> onProgress(Progress progress) {
    if (ending) {
      return this;
    }
    work[progress.node()] = progress.work();
    Window window = running.get((int) (marksReached[progress.node()]++ - windowsDone));
    if (!progress.page().isBlank()) {
      window.pages.put(progress.node(), progress.page());
    }
    if (++window.reports < crew.active().size()) {
      return this;
    }
    running.remove(0);
    windowsDone++;
    List<Event> events = ledger.enter(window.until, window.pages);
    window.pages.clear();
    if (ledger.isOver()) {
      return end(events);
    }
    delivered.add(window);
    deliver(new Delivery(window.until, events, false, getContext().getSelf()));
    return retire();
  }

  private Behavior<Command> onAcknowledged(Acknowledged acknowledged) {
    if (acknowledged.last()) {
      return ++farewells == observers.size() ? finish() : this;
    }
    delivered.stream()
        .filter(window -> window.until == acknowledged.until())
        .filter(window -> window.acknowledgements < observers.size())
        .findFirst()
        .ifPresent(window -> window.acknowledgements++);
    return retire();
  }

  private Behavior<Command> onAdvance(Advance advance) {
    requests.add(advance);
    setMarks();
    return this;
  }

  private Behavior<Command> onChildFailed(ChildFailed failed) {
    Throwable cause = failed.cause();
    // Akka wraps what an actor throws as it starts.
    if (cause instanceof akka.actor.ActorInitializationException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    outcome.completeExceptionally(RunFailedException.of("the run's output", cause));
    return Behaviors.stopped();
  }

  private Behavior<Command> retire() {
    while (!delivered.isEmpty() && delivered.get(0).acknowledgements == observers.size()) {
      Advance request = delivered.remove(0).completes;
      if (request != null) {
        request.done().complete(true);
      }
    }
    setMarks();
    return this;
  }

  private void setMarks() {
    while (!ending
        && running.size() + delivered.size() < WINDOWS_AHEAD
        && !(settings.paced() && requests.isEmpty())) {
      long next = Math.min(lastMark + settings.window(), NEVER - 1);
      Advance request = null;
      if (!requests.isEmpty() && requests.element().time() <= next) {
        request = requests.remove();
        next = Math.max(lastMark, request.time());
      }
      lastMark = next;
      running.add(new Window(next, request));
      Message.Mark mark = new Message.Mark(next, request != null && request.inspect());
      crew.active().forEach(actor -> actor.tell(mark));
    }
  }

  private Behavior<Command> end(List<Event> events) {
    ending = true;
    deliver(new Delivery(ledger.time(), events, true, getContext().getSelf()));
    return observers.isEmpty() ? finish() : this;
  }

  private void deliver(Delivery delivery) {
    observers.forEach(observer -> observer.tell(delivery));
  }

  private Behavior<Command> finish() {
    List<Outcome.Work> done = Arrays.stream(work).filter(Objects::nonNull).toList();
    outcome.complete(ledger.close(crew.size() + observers.size() + 1, done));
    return Behaviors.stopped();
  }
}
