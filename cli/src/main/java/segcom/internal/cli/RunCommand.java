package segcom.internal.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import segcom.internal.part.BadInputException;
import segcom.internal.scenarios.report.Results;
import segcom.internal.scenarios.run.Plan;
import segcom.internal.scenarios.run.Runner;
import segcom.internal.scenarios.run.ScenarioJob;
import segcom.internal.scenarios.script.ScenarioFolder;
import segcom.internal.scenarios.script.Scenarios;
import segcom.internal.topology.Setting;

@Command(
    name = "run",
    description = "Runs scenarios, several in parallel, and shows the glass and the findings.",
    footer = {
      "%nExamples:",
      "  segcom run text-16x2 --png hello.png",
      "  segcom run scenarios/examples --junit results.xml"
    })
final class RunCommand implements Subcommand {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "SCENARIO",
      description = "A scenario file, a folder of them, or a stock board for its demonstration.")
  private List<String> scenarios = new ArrayList<>();

  @Mixin private SetOptions set = new SetOptions();
  @Mixin private OutputOptions outputs = new OutputOptions();
  @Mixin private EngineOptions engine = new EngineOptions();

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public int run() {
    try (Runner runner = engine.runner()) {
      List<String> files = scenarios.stream().flatMap(RunCommand::expand).toList();
      List<Plan> plans = plan(files);
      Session session = new Session(console, outputs, runner);
      return files.equals(scenarios) && plans.size() == 1
          ? session.runOne(plans.get(0))
          : session.runMany(
              String.join(" ", scenarios), Results.Kind.SCENARIOS, plans, plan -> List.of());
    }
  }

  private static Stream<String> expand(String name) {
    // A stock board's name wins over a folder of that name, which ./ selects.
    boolean isFolder = new File(name).isDirectory() && Scenarios.DEMOS.find(name).isEmpty();
    return isFolder
        ? ScenarioFolder.list(Path.of(name)).stream().map(Path::toString)
        : Stream.of(name);
  }

  /** Reports the mistakes of all the files at once. */
  private List<Plan> plan(List<String> files) {
    List<Setting> settings = set.settings();
    List<Plan> plans = new ArrayList<>();
    Set<String> mistakes = new LinkedHashSet<>();
    for (String file : files) {
      try {
        plans.add(new ScenarioJob(file, settings).plan(outputs.guarding(engine.source())));
      } catch (BadInputException e) {
        mistakes.add(String.valueOf(e.getMessage()));
      }
    }
    if (!mistakes.isEmpty()) {
      throw new BadInputException(String.join("\n", mistakes));
    }
    return plans;
  }
}
