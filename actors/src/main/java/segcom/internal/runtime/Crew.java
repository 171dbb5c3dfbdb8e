package segcom.internal.runtime;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import segcom.internal.netlist.Netlist;
import segcom.internal.part.Harness;
import segcom.internal.part.Settings;

/** The actors of one netlist, spawned and connected. */
record Crew(List<ActorRef<Message>> active, int size) {
  static Crew spawn(ActorContext<Supervisor.Command> context, Netlist netlist, Settings settings) {
    List<ActorRef<Message>> actors = new ArrayList<>();
    List<ActorRef<Message>> active = new ArrayList<>();
    Map<Integer, List<ActorRef<Message>>> members = new HashMap<>();
    for (Netlist.Node node : netlist.nodes()) {
      Behavior<Message> behavior;
      if (node instanceof Netlist.Active part) {
        Harness harness = Harness.of(part.socket(), netlist.circuit().conditions(), settings);
        behavior = PartActor.create(actors.size(), harness, context.getSelf());
      } else {
        behavior = NetActor.create(((Netlist.Relay) node).pullUps());
      }
      ActorRef<Message> actor = context.spawnAnonymous(behavior);
      context.watch(actor);
      actors.add(actor);
      if (node instanceof Netlist.Active) {
        active.add(actor);
      }
      if (ring(node) >= 0) {
        members.computeIfAbsent(ring(node), ring -> new ArrayList<>()).add(actor);
      }
    }
    Map<Integer, ActorRef<RingActor.Command>> rings = new HashMap<>();
    members.forEach(
        (ring, refs) -> rings.put(ring, context.spawnAnonymous(RingActor.create(refs))));
    for (int i = 0; i < actors.size(); i++) {
      Netlist.Node node = netlist.nodes().get(i);
      List<List<Message.Link>> links =
          node.targets().stream().map(targets -> links(targets, actors)).toList();
      actors.get(i).tell(new Message.Connect(links, Optional.ofNullable(rings.get(ring(node)))));
    }
    return new Crew(active, actors.size() + rings.size());
  }

  private static int ring(Netlist.Node node) {
    return node instanceof Netlist.Active part ? part.socket().ring() : -1;
  }

  private static List<Message.Link> links(
      List<Netlist.Target> targets, List<ActorRef<Message>> actors) {
    return targets.stream()
        .map(target -> new Message.Link(actors.get(target.node()), target.input()))
        .toList();
  }
}
