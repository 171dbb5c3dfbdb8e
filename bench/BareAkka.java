import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;

/** Starts and stops an empty actor system: the peer for segcom's start-up. */
public final class BareAkka {
  private BareAkka() {}

  public static void main(String[] args) {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "bare");
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }
}
