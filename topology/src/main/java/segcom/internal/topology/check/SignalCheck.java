package segcom.internal.topology.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import segcom.chip.Description;
import segcom.chip.Pin;
import segcom.chip.Severity;
import segcom.internal.glass.Glass;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Finding;
import segcom.internal.part.Model;
import segcom.internal.topology.Board;
import segcom.internal.topology.Names;

/**
 * Finds outputs that are tied together, inputs and electrodes that float, and nets with one pin.
 */
final class SignalCheck {
  /** A search for a misspelt net's name looks at every net, so only the first few get one. */
  private static final int MOST_HINTS = 20;

  private final Survey survey;
  private final Circuit circuit;
  private final Symptoms symptoms;

  private int hints;
  private boolean anyFloats;

  SignalCheck(Survey survey, Symptoms symptoms) {
    this.survey = survey;
    this.symptoms = symptoms;

    circuit = survey.circuit;
  }

  void run() {
    for (int wire = 0; wire < circuit.wires().size(); wire++) {
      checkOutputs(wire);
    }
    for (int part = 0; part < survey.parts(); part++) {
      checkClocks(part);
      Model model = circuit.parts().get(part).model();
      for (Pin pin : model.description().pins()) {
        boolean shutter = model instanceof Glass glass && glass.shutter().equals(pin);
        for (int bit = 0; bit < pin.width() && !shutter; bit++) {
          checkPin(new Circuit.Terminal(part, pin.index(), bit));
        }
      }
    }
    for (Board.Port port : survey.board.ports()) {
      // A pin that was cut off its port is that same fault.
      if (survey.terminals(port.wire()).isEmpty() && !anyFloats) {
        symptoms.add(
            Finding.of(
                Severity.NOTE,
                "lone-net",
                "host",
                port.name(),
                0,
                "is a port that goes to no pin."));
      }
    }
  }

  private void checkClocks(int part) {
    for (Description.When needed : survey.description(part).clocks()) {
      Circuit.Terminal clock = survey.terminal(part, needed.pin());
      int wire = survey.wire(clock);
      if (survey.roles.get(part).mayHold(needed.condition())
          && survey.millivolts(wire).isPresent()) {
        String message =
            "is tied to "
                + survey.wireName(wire)
                + ", so the chip never gets the edges that it needs. Wire it to its signal.";
        symptoms.add(Severity.WARNING, "stuck-clock", clock, message, List.of());
      }
    }
  }

  private void checkOutputs(int wire) {
    List<Circuit.Terminal> outputs = new ArrayList<>();
    for (Circuit.Terminal at : survey.terminals(wire)) {
      if (survey.alwaysDrives(at) && !survey.isExplained(at)) {
        outputs.add(at);
      }
    }
    if (survey.millivolts(wire).isPresent()) {
      String cure = ". Leave an output open, or check the strap that sets its direction.";
      outputs.forEach(
          at ->
              symptoms.error(
                  "contention",
                  at,
                  "is an output, but is tied to " + survey.wireName(wire) + cure));
    } else if (outputs.size() > 1) {
      Circuit.Terminal other = outputs.get(1);
      // Drive outputs are miswired by the dozen, and make one finding if no pin is named.
      String name =
          circuit.pin(other).kind() == Pin.Kind.DRIVE
              ? "an output of " + survey.name(other.part())
              : "the output " + circuit.name(other);
      String message =
          "is an output, but is tied to " + name + ". Give each output a net of its own.";
      symptoms.add(Severity.ERROR, "contention", outputs.get(0), message, outputs);
    }
  }

  private void checkPin(Circuit.Terminal at) {
    int wire = survey.wire(at);
    if (survey.isExplained(at)) {
      return;
    }
    List<Circuit.Terminal> all = survey.terminals(wire);
    boolean alone = all.size() == 1 && !survey.isPort(wire) && survey.millivolts(wire).isEmpty();
    Pin.Kind kind = circuit.pin(at).kind();
    if (survey.floats(at)) {
      anyFloats = true;
      if (kind == Pin.Kind.ELECTRODE) {
        symptoms.error(
            "floating",
            at,
            "is an electrode with no driver, so its dots stay clear. Wire it to a drive output.");
      } else {
        floating(at, wire, alone);
      }
    } else if (alone && kind != Pin.Kind.POWER && kind != Pin.Kind.BIAS) {
      symptoms.add(
          Severity.WARNING,
          "lone-net",
          at,
          lone(wire) + " Wire the net's other end, or leave the pin open.",
          List.of());
    }
  }

  private void floating(Circuit.Terminal at, int wire, boolean alone) {
    String fault = "is an input, and is open.";
    if (alone) {
      fault = lone(wire);
    } else if (wire != Survey.OPEN) {
      survey.explain(at);
      fault = "is an input, and nothing on its net can drive it.";
    }
    String cure =
        circuit.pin(at).kind() == Pin.Kind.STRAP
            ? " Tie it to VDD or GND."
            : " Drive it, or tie it high or low.";
    if (survey.description(at.part()).clocks().stream()
        .anyMatch(clock -> survey.terminal(at.part(), clock.pin()).equals(at))) {
      cure = " Wire it to its signal.";
    }
    if (ChainCheck.links(survey, at.part())
        .anyMatch(link -> survey.terminal(at.part(), link.in()).equals(at))) {
      cure =
          " The chain is broken here: wire it to the output of the chip before, or to the chain's start.";
    }
    symptoms.add(Severity.ERROR, "floating", at, fault + cure, survey.terminals(wire));
  }

  private String lone(int wire) {
    String name = survey.wireName(wire);
    List<String> near = List.of();
    if (hints++ < MOST_HINTS) {
      near =
          Names.nearest(
              name,
              IntStream.range(0, circuit.wires().size())
                  .filter(other -> other != wire)
                  .mapToObj(survey::wireName)
                  .toList());
    }
    return "is the only pin on the net "
        + name
        + (near.isEmpty() ? "." : "; did you mean " + String.join(" or ", near) + "?");
  }
}
