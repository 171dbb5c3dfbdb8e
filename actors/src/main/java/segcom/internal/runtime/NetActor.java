package segcom.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.List;
import segcom.internal.signal.Batch;

/** A net with one driver. It applies the pull-ups and hands the same batch to every listener. */
final class NetActor extends AbstractBehavior<Message> {
  private final int pullUps;
  private List<Message.Link> listeners = List.of();

  static Behavior<Message> create(int pullUps) {
    return Behaviors.setup(context -> new NetActor(context, pullUps));
  }

  private NetActor(ActorContext<Message> context, int pullUps) {
    super(context);
    this.pullUps = pullUps;
  }

  @Override
  @SuppressWarnings("serial") // Akka makes its function types serializable.
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Message.Edges.class, this::onEdges)
        .onMessage(Message.Connect.class, this::onConnect)
        .build();
  }

  private Behavior<Message> onConnect(Message.Connect connect) {
    listeners = connect.outputs().get(0);
    return this;
  }

  private Behavior<Message> onEdges(Message.Edges edges) {
    Batch batch = pullUps == 0 ? edges.batch() : edges.batch().pulledUp(pullUps);
    for (Message.Link listener : listeners) {
      listener.actor().tell(new Message.Edges(listener.input(), batch));
    }
    return this;
  }
}
