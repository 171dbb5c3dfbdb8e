package segcom.internal.scenarios.plan;

import java.util.ArrayList;
import java.util.List;
import segcom.internal.io.BadInputException;
import segcom.internal.scenarios.script.Scenario;
import segcom.internal.scenarios.script.Scenarios;
import segcom.internal.topology.Board;
import segcom.internal.topology.Mistakes;
import segcom.internal.topology.Overrides;
import segcom.internal.topology.Setting;
import segcom.internal.topology.Source;
import segcom.internal.topology.board.Boards;

/**
 * A scenario.
 *
 * @param scenario a file, or a stock board's name for its demonstration
 * @param set what the command line or a sweep changes, after the scenario's own changes
 */
public record ScenarioJob(String scenario, List<Setting> set) implements Job {
  @Override
  public Plan plan(Source source) {
    Mistakes mistakes = new Mistakes();
    Scenario read = Scenarios.read(scenario, source, mistakes);
    Plan plan;
    try {
      plan = plan(read, source);
    } catch (BadInputException e) {
      throw mistakes.stop(e);
    }
    mistakes.throwIfAny();
    return plan;
  }

  /** The plan, given the scenario as it was read. */
  Plan plan(Scenario read, Source source) {
    List<Setting> changes = new ArrayList<>(read.overrides().set());
    read.host().forEach(option -> changes.add(option.withName("host." + option.name())));
    changes.addAll(set);
    Overrides overrides = new Overrides(read.overrides().rewire(), changes);
    Board board = Boards.load(read.board(), read.folder(), overrides, source);

    return Plan.of(this, read.name(), board, read.steps(), source);
  }
}
