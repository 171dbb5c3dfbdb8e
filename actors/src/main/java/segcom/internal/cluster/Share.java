package segcom.internal.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import segcom.internal.netlist.Netlist;
import segcom.internal.runtime.Crew;
import segcom.internal.runtime.Message;
import segcom.internal.runtime.RunFailedException;
import segcom.internal.runtime.Supervisor;

/** The parent of one worker's share of a crew, and its border with the rest. */
final class Share extends AbstractBehavior<Share.Command> {
  /** What a share can be told. */
  sealed interface Command {}

  /** A mark or a batch from another node. */
  record Inbound(Letter letter) implements Command {}

  private record Outbound(Message.Edges edges) implements Command {}

  private record Report(Supervisor.Progress progress) implements Command {}

  private final long task;
  private final Peer client;
  private final Exchange.Outbox outbox;
  private final Crew crew;

  /** For each of the netlist's outputs, its listeners here and the other workers that have some. */
  private final List<List<Netlist.Target>> listeners = new ArrayList<>();

  private final List<List<Peer>> elsewhere = new ArrayList<>();

  static Behavior<Command> create(Node node, Peer client, Letter.Hire hire, Netlist netlist) {
    return Behaviors.setup(context -> new Share(context, node, client, hire, netlist));
  }

  /** A hash of how a netlist's nodes are joined. */
  static int shape(Netlist netlist) {
    return netlist.nodes().stream().map(Netlist.Node::targets).toList().toString().hashCode();
  }

  private Share(
      ActorContext<Command> context, Node node, Peer client, Letter.Hire hire, Netlist netlist) {
    super(context);
    this.task = hire.task();
    this.client = client;
    this.outbox = node.outbox;
    if (shape(netlist) != hire.shape()) {
      throw new RunFailedException(
          "the board is not wired as it is on the client; all nodes need the same build of segcom and the same plug-ins",
          null);
    }
    IntFunction<Peer> worker = index -> hire.workers().get(hire.places().get(index));
    IntPredicate here = index -> worker.apply(index).equals(node.self);
    for (Netlist.Node driver : netlist.nodes()) {
      for (List<Netlist.Target> targets : driver.targets()) {
        listeners.add(targets.stream().filter(target -> here.test(target.node())).toList());
        IntStream away = targets.stream().mapToInt(Netlist.Target::node).filter(here.negate());
        elsewhere.add(away.mapToObj(worker).distinct().toList());
      }
    }
    ActorRef<Supervisor.Command> supervisor =
        context.messageAdapter(
            Supervisor.Command.class, told -> new Report((Supervisor.Progress) told));
    ActorRef<Message> border =
        context.messageAdapter(Message.class, told -> new Outbound((Message.Edges) told));
    crew = Crew.spawn(context, netlist, hire.settings(), supervisor, here, border);
    outbox.post(client, new Letter.Ready(task, Crew.size(netlist, here)));
  }

  @Override
  @SuppressWarnings("serial") // Akka makes its function types serializable.
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Inbound.class, inbound -> onInbound(inbound.letter()))
        .onMessage(Outbound.class, outbound -> onOutbound(outbound.edges()))
        .onMessage(Report.class, this::onReport)
        .onSignal(ChildFailed.class, this::onChildFailed)
        .onSignal(Terminated.class, stopped -> this)
        .build();
  }

  private Behavior<Command> onInbound(Letter letter) {
    if (letter instanceof Letter.Edges edges) {
      crew.deliver(listeners.get(edges.output()), edges.batch());
    } else {
      crew.mark(((Letter.Mark) letter).mark());
    }
    return this;
  }

  private Behavior<Command> onOutbound(Message.Edges edges) {
    for (Peer worker : elsewhere.get(edges.input())) {
      outbox.post(worker, new Letter.Edges(task, edges.input(), edges.batch()));
    }
    return this;
  }

  private Behavior<Command> onReport(Report report) {
    outbox.post(client, new Letter.Progress(task, report.progress()));
    return this;
  }

  private Behavior<Command> onChildFailed(ChildFailed failed) {
    throw RunFailedException.of("the run", failed.cause());
  }
}
