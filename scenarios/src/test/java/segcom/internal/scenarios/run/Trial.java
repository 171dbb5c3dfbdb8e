package segcom.internal.scenarios.run;

import static segcom.chip.Time.ms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import segcom.internal.part.Settings;
import segcom.internal.runtime.Engine;
import segcom.internal.scenarios.host.Rig;
import segcom.internal.scenarios.script.Step;
import segcom.internal.topology.Board;
import segcom.internal.topology.Overrides;
import segcom.internal.topology.Place;
import segcom.internal.topology.Setting;
import segcom.internal.topology.Source;
import segcom.internal.topology.board.Boards;
import segcom.internal.topology.check.Wiring;

/** A stock board with changes, each written {@code NAME=VALUE}, showing seeded noise. */
record Trial(String board, List<String> changes) {
  static final Engine ENGINE = Engine.start(2);

  /** Long enough for the glass to notice DC. */
  private static final long LINGER = ms(70);

  static Trial of(String board, String changes) {
    return new Trial(board, changes.isBlank() ? List.of() : List.of(changes.split(" +", -1)));
  }

  Verdict run() {
    return run(ENGINE, Settings.DEFAULT);
  }

  Verdict run(Engine engine, Settings settings) {
    Place place = Place.flag(toString());
    List<Setting> set =
        changes.stream()
            .map(change -> change.split("=", 2))
            .map(sides -> new Setting(sides[0], sides[1], place))
            .toList();
    Overrides overrides = new Overrides(List.of(), set);
    Board changed =
        Boards.load(new Setting("board", board, place), Path.of(""), overrides, Source.DISK);
    Rig rig = new Rig(changed, List.of());
    List<Step> steps = new ArrayList<>(rig.driver().noise(rig.face(), 1).steps());
    steps.add(new Step.Delay(place, LINGER));
    Plan plan = Plan.of(new ScenarioJob(board, set), board, rig, steps, Wiring.check(changed));
    return run(plan, engine, settings);
  }

  static Verdict run(Plan plan, Engine engine, Settings settings) {
    LocalRunner.Started started = LocalRunner.start(engine, plan, settings, List.of());
    try {
      return started.verdict().orTimeout(3, TimeUnit.MINUTES).join();
    } finally {
      started.run().stop();
    }
  }

  @Override
  public String toString() {
    return board + " " + String.join(" ", changes);
  }
}
