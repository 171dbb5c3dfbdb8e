package segcom.internal.scenarios.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Finding;

/**
 * One fault, and all the findings in which it shows: a clock that is too fast is too fast for every
 * chip on it.
 *
 * @param finding the one to report, which names the other parts
 */
public record Cause(Finding finding, List<Finding> symptoms) {
  /** Groups the findings of a circuit, and keeps their order. */
  public static List<Cause> of(Circuit circuit, List<Finding> findings) {
    if (findings.isEmpty()) {
      return List.of();
    }
    Sites sites = new Sites(circuit);
    List<List<Finding>> groups = new ArrayList<>();
    Map<Object, List<Finding>> byKey = new HashMap<>();
    for (Finding finding : findings) {
      List<Object> keys = sites.keys(finding);
      List<Finding> group =
          keys.stream()
              .map(byKey::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(finding);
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
          }
        }
      }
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
