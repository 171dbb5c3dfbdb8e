package segcom.internal.topology.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import segcom.chip.Description;
import segcom.chip.Level;
import segcom.chip.Pin;
import segcom.chip.Severity;
import segcom.internal.glass.Glass;
import segcom.internal.netlist.Circuit;

/**
 * Finds cascades that run against their direction strap, that are tied off, or that start twice.
 */
final class ChainCheck {
  /** A chip's place in a cascade, in the direction that its straps give. */
  private record Stage(Description.Link link, Circuit.Terminal in, Circuit.Terminal out) {}

  private final Survey survey;
  private final Circuit circuit;
  private final Symptoms symptoms;
  private final List<Stage> stages = new ArrayList<>();
  private final Map<Integer, Stage> byInputWire = new HashMap<>();
  private final Set<Stage> followed = new HashSet<>();

  ChainCheck(Survey survey, Symptoms symptoms) {
    this.survey = survey;
    this.symptoms = symptoms;
    circuit = survey.circuit;
  }

  static Stream<Description.Link> links(Survey survey, int part) {
    return survey.description(part).links().stream()
        .filter(link -> survey.roles.get(part).holds(link.condition()));
  }

  void run() {
    for (int part = 0; part < survey.parts(); part++) {
      for (Description.Link link : links(survey, part).toList()) {
        Stage stage =
            new Stage(link, survey.terminal(part, link.in()), survey.terminal(part, link.out()));
        stages.add(stage);
        byInputWire.putIfAbsent(survey.wire(stage.in()), stage);
      }
    }
    stages.stream().filter(stage -> survey.floats(stage.in())).forEach(this::checkDirection);
    stages.forEach(this::checkTiedOff);
    checkTwins();
  }

  /** Chips that face backwards have nothing at their input, and send into what should feed them. */
  private void checkDirection(Stage first) {
    List<Circuit.Terminal> concerned = new ArrayList<>();
    for (Stage stage = first; stage != null && followed.add(stage); ) {
      Optional<Level> strap = directionStrap(stage);
      int wire = survey.wire(stage.out());
      if (strap.isEmpty() || wire == Survey.OPEN) {
        return;
      }
      concerned.add(stage.in());
      Optional<String> opponent = opponent(stage.out(), wire);
      if (opponent.isPresent()) {
        report(first, stage, strap.get(), opponent.get(), concerned);
        return;
      }
      stage = byInputWire.get(wire);
    }
  }

  private void report(
      Stage first, Stage last, Level strap, String opponent, List<Circuit.Terminal> concerned) {
    for (Circuit.Terminal end : List.of(last.out(), first.in())) {
      survey.explain(end);
      if (survey.millivolts(survey.wire(end)).isEmpty()) {
        concerned.addAll(survey.terminals(survey.wire(end)));
      }
    }
    String message =
        "is an output with %s, and meets %s: the chain runs against %s, and nothing drives %s. Tie %s %s, or swap the wires on %s and %s."
            .formatted(
                strap,
                opponent,
                strap.pin(),
                circuit.name(first.in()),
                strap.pin(),
                strap.high() ? "low" : "high",
                last.link().in(),
                last.link().out());
    symptoms.add(Severity.ERROR, "contention", last.out(), message, concerned);
  }

  /** The level that, if it were the other, would swap the stage's two ends. */
  private Optional<Level> directionStrap(Stage stage) {
    int part = stage.in().part();
    return survey.description(part).links().stream()
        .filter(link -> survey.terminal(part, link.in()).equals(stage.out()))
        .flatMap(
            reverse ->
                stage.link().condition().stream()
                    .filter(level -> !reverse.condition().contains(level)))
        .findFirst();
  }

  private Optional<String> opponent(Circuit.Terminal out, int wire) {
    if (survey.millivolts(wire).isPresent() || survey.isPort(wire)) {
      return Optional.of((survey.isPort(wire) ? "the port " : "") + survey.wireName(wire));
    }
    return survey.terminals(wire).stream()
        .filter(other -> !other.equals(out) && survey.alwaysDrives(other))
        .map(other -> "the output " + circuit.name(other))
        .findFirst();
  }

  /** A chip of two halves that uses only one may well have the other's input tied. */
  private void checkTiedOff(Stage stage) {
    int part = stage.in().part();
    int wire = survey.wire(stage.in());
    boolean starts =
        survey.description(part).chainStarts().stream()
            .filter(level -> survey.terminal(part, level.pin()).equals(stage.in()))
            .anyMatch(level -> survey.roles.get(part).holds(List.of(level)));
    if (survey.millivolts(wire).isPresent()
        && !starts
        && survey.needsLevel(stage.in())
        && !survey.isExplained(stage.in())
        && usesMostOutputs(part)) {
      String message =
          "is tied to %s, so the chain is broken here. Wire it to the %s of the chip before, or to the chain's start."
              .formatted(survey.wireName(wire), exit(stage));
      symptoms.add(Severity.WARNING, "chain", stage.in(), message, List.of());
      survey.explain(stage.in());
    }
  }

  /** Two chips with the same inputs hold the same data, which no one set of electrodes wants. */
  private void checkTwins() {
    Map<List<Object>, Circuit.Terminal> seen = new HashMap<>();
    Set<Integer> reported = new HashSet<>();
    for (Stage stage : stages) {
      int part = stage.in().part();
      Optional<Circuit.Terminal> electrode = firstElectrode(part);
      if (electrode.isEmpty()
          || !survey.needsLevel(stage.in())
          || survey.floats(stage.in())
          || survey.isExplained(stage.in())) {
        continue;
      }
      List<Object> likeness =
          List.of(
              survey.wire(stage.in()),
              electrode.get().part(),
              side(electrode.get()),
              signals(part));
      Circuit.Terminal twin = seen.putIfAbsent(likeness, stage.in());
      if (twin != null && twin.part() != part && reported.add(part)) {
        String message =
            "starts the chain again, so the chip takes the same data as %s. Wire it to the %s of the chip before."
                .formatted(survey.name(twin.part()), exit(stage));
        symptoms.add(Severity.WARNING, "chain", stage.in(), message, List.of());
      }
    }
  }

  private boolean usesMostOutputs(int part) {
    long used = driveOutputs(part).flatMap(pin -> electrodes(part, pin)).count();
    return 2 * used > driveOutputs(part).mapToInt(Pin::width).sum();
  }

  private Stream<Pin> driveOutputs(int part) {
    return survey.description(part).pins().stream().filter(pin -> pin.kind() == Pin.Kind.DRIVE);
  }

  /** Where a chain leaves such a chip. With several stages that depends on the wiring. */
  private String exit(Stage stage) {
    return links(survey, stage.in().part()).count() == 1 ? stage.link().out().name() : "output";
  }

  /** The areas of a dual scan rightly have like row drivers, but no two want the same columns. */
  private int side(Circuit.Terminal electrode) {
    Glass glass = (Glass) circuit.parts().get(electrode.part()).model();
    boolean isColumn =
        IntStream.range(0, glass.areas().size())
            .anyMatch(area -> glass.columns(area).index() == electrode.pin());
    return isColumn ? -1 : electrode.pin();
  }

  private Optional<Circuit.Terminal> firstElectrode(int part) {
    return driveOutputs(part).flatMap(pin -> electrodes(part, pin)).findFirst();
  }

  private Stream<Circuit.Terminal> electrodes(int part, Pin outputs) {
    return terminals(part, outputs)
        .flatMap(at -> survey.terminals(survey.wire(at)).stream())
        .filter(at -> circuit.pin(at).kind() == Pin.Kind.ELECTRODE);
  }

  /** The wires that bring a chip its signals: not its straps, nor a jumper between its own pins. */
  private Set<Integer> signals(int part) {
    return survey.description(part).pins().stream()
        .flatMap(pin -> terminals(part, pin))
        .filter(survey::needsLevel)
        .map(survey::wire)
        .filter(wire -> survey.millivolts(wire).isEmpty())
        .filter(
            wire ->
                survey.isPort(wire)
                    || survey.terminals(wire).stream().anyMatch(at -> at.part() != part))
        .collect(Collectors.toSet());
  }

  private static Stream<Circuit.Terminal> terminals(int part, Pin pin) {
    return IntStream.range(0, pin.width())
        .mapToObj(bit -> new Circuit.Terminal(part, pin.index(), bit));
  }
}
