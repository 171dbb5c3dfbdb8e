package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import segcom.internal.viewer.terminal.Window;

/** One command line, run in this JVM. */
record Invocation(int status, String out, String err) {
  static Invocation segcom(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            () -> Window.PIPE);
    int status = Main.run(Stream.of(args).map(Object::toString).toArray(String[]::new), console);
    return new Invocation(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static JsonNode json(Path report) throws IOException {
    return new ObjectMapper().readTree(report.toFile());
  }

  /** Asserts the exit status, and shows all that was printed if it is another. */
  Invocation exits(int expected) {
    assertThat(status).as(out + err).isEqualTo(expected);
    return this;
  }
}
