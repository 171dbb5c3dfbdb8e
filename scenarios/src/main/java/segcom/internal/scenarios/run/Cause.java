package segcom.internal.scenarios.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import segcom.chip.Pin;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Finding;

/**
 * One fault, and all the findings in which it shows: a clock that is too fast is too fast for every
 * chip on it.
 *
 * @param finding the one to report, which names the other parts
 */
public record Cause(Finding finding, List<Finding> symptoms) {

  /** Groups the findings of a circuit's wiring and of its run, and keeps their order. */
  public static List<Cause> of(Circuit circuit, List<Finding> wiring, List<Finding> run) {
    List<Finding> findings = Stream.concat(wiring.stream(), run.stream()).toList();
    if (findings.isEmpty()) {
      return List.of();
    }
    Sites sites = new Sites(circuit);
    List<List<Finding>> groups = new ArrayList<>();
    Map<Object, List<Finding>> byKey = new HashMap<>();
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      List<Object> keys = sites.keys(finding);
      Stream<Object> upstream = i < wiring.size() ? Stream.of() : sites.upstream(finding);
      List<Finding> group =
          Stream.concat(keys.stream(), upstream)
              .map(byKey::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(finding);
      if (i < wiring.size()) {
        sites.downstream(finding).forEach(keys::add);
      }
      keys.forEach(key -> byKey.putIfAbsent(key, group));
    }
    return groups.stream().map(Cause::merge).toList();
  }

  private static Cause merge(List<Finding> symptoms) {
    Finding worst = Collections.min(symptoms, Comparator.comparing(Finding::severity));
    Set<String> also = new LinkedHashSet<>();
    long count = 0;
    for (Finding symptom : symptoms) {
      also.add(symptom.part());
      also.addAll(symptom.also());
      boolean alike = symptom.rule().equals(worst.rule()) && symptom.severity() == worst.severity();
      count = Math.max(count, alike ? symptom.count() : 0);
    }
    also.remove(worst.part());
    return new Cause(worst.withCount(count).withAlso(List.copyOf(also)), List.copyOf(symptoms));
  }

  /** Finds what findings have in common. */
  private static final class Sites {
    private final Circuit circuit;
    private final Map<String, Integer> parts = new HashMap<>();
    private final Map<Circuit.Terminal, Integer> wires = new HashMap<>();

    private final Map<String, List<Integer>> logicWires = new HashMap<>();

    private final BitSet ports = new BitSet();

    Sites(Circuit circuit) {
      this.circuit = circuit;
      for (int part = 0; part < circuit.parts().size(); part++) {
        parts.put(circuit.parts().get(part).name(), part);
      }
      for (int wire = 0; wire < circuit.wires().size(); wire++) {
        // Pins on one rail have nothing to do with each other.
        if (circuit.wires().get(wire).rail().isEmpty()) {
          for (Circuit.Terminal terminal : circuit.wires().get(wire).terminals()) {
            wires.put(terminal, wire);
            if (circuit.parts().get(terminal.part()).model().isHost()) {
              ports.set(wire);
            }
            if (circuit.pin(terminal).kind().isLogic()) {
              logicWires
                  .computeIfAbsent(
                      circuit.parts().get(terminal.part()).name(), part -> new ArrayList<>())
                  .add(wire);
            }
          }
        }
      }
    }

    /** The keys of the run's findings that a fault of the wiring accounts for. */
    Stream<Object> downstream(Finding fault) {
      boolean strap =
          terminal(fault).filter(at -> circuit.pin(at).kind() == Pin.Kind.STRAP).isPresent();
      List<String> rules =
          switch (fault.rule()) {
            case "chain" -> List.of("clock-count");
            // A loose strap turns pins round, so that outputs meet.
            case "floating" ->
                strap
                    ? List.of("floating", "clock-count", "contention")
                    : List.of("floating", "clock-count");
            case "contention", "supply" -> List.of("floating", "clock-count");
            default -> List.of();
          };

      return Stream.concat(Stream.of(fault.part()), fault.also().stream())
          .flatMap(name -> logicWires.getOrDefault(name, List.of()).stream())
          .flatMap(
              wire ->
                  rules.stream()
                      // What floats or fights on a port is the host's doing.
                      .filter(rule -> rule.equals("clock-count") || !ports.get(wire))
                      .map(rule -> List.of("after", rule, wire)));
    }

    /** The key under which the wiring may account for a finding of the run. */
    Stream<Object> upstream(Finding finding) {
      return terminal(finding).map(wires::get).stream()
          .map(wire -> List.of("after", finding.rule(), wire));
    }

    private Optional<Circuit.Terminal> terminal(Finding finding) {
      return Optional.ofNullable(parts.get(finding.part()))
          .flatMap(part -> circuit.terminal(part, finding.pin()));
    }

    /** Findings that share any key have one cause. */
    List<Object> keys(Finding finding) {
      List<Object> keys = new ArrayList<>();
      // A level that is undefined on a wire where outputs fight is that same fault.
      String rule = finding.rule().equals("undefined") ? "contention" : finding.rule();
      Finding.Miss miss = finding.miss();
      List<Object> fault = miss == null ? List.of(rule) : List.of(rule, miss.otherPin());
      keys.add(List.of(fault, finding.part(), finding.pin()));
      Integer part = parts.get(finding.part());
      if (part != null) {
        circuit
            .terminal(part, finding.pin())
            .map(wires::get)
            .ifPresent(wire -> keys.add(List.of(fault, wire)));
        String type = circuit.parts().get(part).model().description().name();
        // The same words about the same pin of like chips: each stage of a chain, say.
        keys.add(List.of(fault, type, finding.pin(), finding.message()));
      }
      return keys;
    }
  }
}
