package segcom.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import segcom.internal.topology.Place;
import segcom.internal.topology.Setting;

/** Changes to a board from the command line. */
final class SetOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Change a param, a part's option, a pin, the corner, or host.OPTION. Repeatable.")
  private List<String> pairs = new ArrayList<>();

  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (String pair : pairs) {
      Place place = Place.flag("--set " + pair);
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw place.error("write it as NAME=VALUE, like corner=slow");
      }
      settings.add(
          new Setting(
              pair.substring(0, equals).strip(), pair.substring(equals + 1).strip(), place));
    }
    return settings;
  }
}
