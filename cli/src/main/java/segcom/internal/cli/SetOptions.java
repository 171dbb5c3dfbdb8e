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
    return settings("--set", pairs, "NAME=VALUE, like corner=slow");
  }

  /** A flag's pairs. The form says how to write one. */
  static List<Setting> settings(String flag, List<String> pairs, String form) {
    List<Setting> settings = new ArrayList<>();
    for (String pair : pairs) {
      Place place = Place.flag(flag + " " + pair);
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw place.error("write it as " + form);
      }
      settings.add(
          new Setting(
              pair.substring(0, equals).strip(), pair.substring(equals + 1).strip(), place));
    }
    return settings;
  }
}
