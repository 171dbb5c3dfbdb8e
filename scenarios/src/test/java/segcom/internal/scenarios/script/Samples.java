package segcom.internal.scenarios.script;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import segcom.internal.part.Finding;
import segcom.internal.topology.Mistakes;
import segcom.internal.topology.Overrides;
import segcom.internal.topology.Place;
import segcom.internal.topology.Setting;
import segcom.internal.topology.Source;
import segcom.internal.topology.board.Boards;
import segcom.internal.topology.check.Wiring;
import segcom.internal.topology.yaml.Node;

/** Scenarios from memory, and the kept files of format version 1. */
final class Samples {
  static final Path VERSION_1 = Path.of("src/test/resources/version-1");

  private Samples() {}

  /** A source in which one file has these bytes, and the others are on disk. */
  static Source with(Path file, byte[] bytes) {
    return path -> path.equals(file) ? new ByteArrayInputStream(bytes) : Source.DISK.open(path);
  }

  static Scenario scenario(String text) {
    Path file = Path.of("s.yaml");
    return Scenarios.read(file.toString(), with(file, text.getBytes(StandardCharsets.UTF_8)));
  }

  static Step step(String text) {
    return scenario("segcom: 1\nboard: stn-160x80\nsteps:\n- " + text).steps().get(0);
  }

  static Picture picture(byte[] bytes) {
    Source source = with(Path.of("p.img"), bytes);
    return new Pictures(Path.of(""), source, new Mistakes())
        .read(new Node.Scalar(Place.flag("test"), "p.img"));
  }

  /** Opens a board or a scenario, by its file's name, and checks its wiring. */
  static List<Finding> open(Path file, Source source) {
    if (file.toString().contains(".board.")) {
      Setting board = new Setting("board", file.toString(), Place.flag("test"));
      return Wiring.check(Boards.load(board, Path.of(""), Overrides.NONE, source));
    }
    Scenario scenario = Scenarios.read(file.toString(), source);
    return Wiring.check(
        Boards.load(scenario.board(), scenario.folder(), scenario.overrides(), source));
  }

  static List<Path> documents(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.(yaml|json)")).sorted().toList();
    }
  }
}
