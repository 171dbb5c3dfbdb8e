package segcom.internal.scenarios.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import segcom.chip.Description;
import segcom.chip.Pin;
import segcom.internal.glass.Glass;
import segcom.internal.netlist.Circuit;
import segcom.internal.netlist.Roles;
import segcom.internal.part.Harness;
import segcom.internal.part.Model;
import segcom.internal.part.Part;
import segcom.internal.topology.Board;

/** A host with its program, as a part of a circuit. */
public final class HostModel implements Model {
  private final Rig rig;
  private final Function<Driver, Consumer<Host>> program;
  private final Description description;

  private HostModel(Rig rig, Function<Driver, Consumer<Host>> program) {
    this.rig = rig;
    this.program = program;
    // A trial finds the program's faults before the run, and what the host has to listen to.
    Driver trial = rig.driver();
    requireNonNull(program.apply(trial));
    description = rig.ports().description(trial.reads());
  }

  /**
   * The rig's circuit with a host as its last part, joined to the ports and to every shutter.
   *
   * @param program makes all that the host does, anew for each run
   */
  public static Circuit attach(Rig rig, Function<Driver, Consumer<Host>> program) {
    Circuit board = rig.board().circuit();
    List<Circuit.Wire> wires = new ArrayList<>(board.wires());
    List<Integer> joins = new ArrayList<>();
    rig.ports().inPinOrder().forEach(port -> joins.add(port.wire()));
    Pin shutter = rig.ports().shutter();
    for (int bit = 0; bit < shutter.width(); bit++) {
      List<Circuit.Terminal> terminals = new ArrayList<>();
      for (int part = 0; part < board.parts().size(); part++) {
        if (board.parts().get(part).model() instanceof Glass glass) {
          terminals.add(new Circuit.Terminal(part, glass.shutter().index(), bit));
        }
      }
      joins.add(wires.size());
      wires.add(new Circuit.Wire(shutter.wires().get(bit), terminals, OptionalInt.empty()));
    }
    return new Circuit(board.parts(), wires, board.conditions())
        .with(new Circuit.Component("host", new HostModel(rig, program)), joins);
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public boolean isHost() {
    return true;
  }

  @Override
  public Part create(Harness harness) {
    Driver driver = rig.driver();
    Consumer<Host> steps = program.apply(driver);
    Consumer<Host> powerOn = host -> setIdleLevels(host, driver);
    return new Host(harness, rig.ports().shutter(), powerOn.andThen(steps));
  }

  private void setIdleLevels(Host host, Driver driver) {
    Circuit circuit = rig.board().circuit();
    long[] outputs = Roles.of(circuit).stream().mapToLong(Roles::alwaysOutputs).toArray();
    for (Board.Port port : rig.board().ports()) {
      Circuit.Wire wire = circuit.wires().get(port.wire());
      if (wire.terminals().stream()
          .noneMatch(at -> (outputs[at.part()] & Roles.mask(circuit, at)) != 0)) {
        host.set(rig.ports().pin(port.name()), 0);
      }
    }
    driver.idle().forEach(host::set);
    rig.board().idle().forEach((port, high) -> host.set(rig.ports().pin(port), high ? 1 : 0));
  }
}
