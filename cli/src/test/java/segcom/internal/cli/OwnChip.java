package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/**
 * The chip of the manual, built from the manual's own text into a jar that segcom has never seen.
 */
final class OwnChip {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  private OwnChip() {}

  /** Writes the jar, the board and the scenario into a folder, and returns the jar. */
  static Path build(Path folder) throws IOException {
    return build(folder, source -> source);
  }

  static Path build(Path folder, UnaryOperator<String> edit) throws IOException {
    Path classes = folder.resolve("classes");
    compile(
        Files.writeString(folder.resolve("Latch8.java"), edit.apply(blocks("java").get(0))),
        classes);
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("segcom.chip.ChipType"), "example.Latch8\n");
    Path jar = folder.resolve("latch8.jar");
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    Files.writeString(folder.resolve("digit.yaml"), blocks("yml").get(0));
    Files.writeString(folder.resolve("seven.yaml"), blocks("yml").get(1));
    return jar;
  }

  static void compile(Path source, Path classes) {
    tool("javac", "-proc:none", "-cp", CLASS_PATH, "-d", classes.toString(), source.toString());
  }

  private static void tool(String name, String... args) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, args);
    assertThat(status).as(said.toString()).isZero();
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs/adding-a-chip.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
