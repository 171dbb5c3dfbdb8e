package segcom.internal.runtime;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import segcom.internal.netlist.Netlist;
import segcom.internal.part.Settings;

/** Where a run's parts and nets work. */
public interface Site {
  /** As the supervisor's own children. */
  Site HERE =
      (context, netlist, settings) -> {
        ActorRef<Message> nowhere = context.getSystem().deadLetters();
        return Crew.spawn(context, netlist, settings, context.getSelf(), node -> true, nowhere)
            ::mark;
      };

  /**
   * Starts the actors, which report to the supervisor and end when it does.
   *
   * @return passes a mark on to them
   */
  Consumer<Message.Mark> hire(
      ActorContext<Supervisor.Command> supervisor, Netlist netlist, Settings settings);
}
