package segcom.internal.scenarios.plan;

import java.util.List;
import java.util.stream.Stream;
import segcom.internal.io.BadInputException;
import segcom.internal.scenarios.script.Scenario;
import segcom.internal.scenarios.script.Scenarios;
import segcom.internal.topology.Setting;
import segcom.internal.topology.Source;

/**
 * Every combination of a scenario's axes, in the order written: the last axis changes fastest.
 *
 * @param values what each plan has set
 */
public record Sweep(String name, List<Plan> plans, List<List<Setting>> values) {
  /** Plans all the variants, so that a mistake in any is found before one runs. */
  public static Sweep of(ScenarioJob base, Source source) {
    Scenario scenario = Scenarios.read(base.scenario(), source);
    if (scenario.sweep().isEmpty()) {
      throw new BadInputException(
          base.scenario()
              + ": nothing to sweep; add a line such as sweep: { corner: [slow, fast] }");
    }
    List<List<Setting>> variants = List.of(List.of());
    for (Scenario.Axis axis : scenario.sweep()) {
      variants =
          variants.stream()
              .flatMap(
                  variant -> axis.values().stream().map(value -> join(variant, List.of(value))))
              .toList();
    }
    List<Plan> plans =
        variants.stream()
            .map(variant -> new ScenarioJob(base.scenario(), join(base.set(), variant)))
            .map(job -> job.plan(scenario, source))
            .toList();
    return new Sweep(scenario.name(), plans, variants);
  }

  private static List<Setting> join(List<Setting> first, List<Setting> then) {
    return Stream.concat(first.stream(), then.stream()).toList();
  }
}
