package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Chips are looked for once in a JVM, so each of these starts its own. */
@Timeout(120)
class OwnChipTest {
  @TempDir static Path folder;
  private static Path jar;

  @BeforeAll
  static void build() throws IOException {
    jar = OwnChip.build(folder);
  }

  private static Invocation java(String... args) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String path = String.join(File.pathSeparator, OwnChip.CLASS_PATH, jar.toString(), "driver");
    List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-cp", path));
    command.addAll(List.of(args));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Invocation(process.waitFor(), out, "");
  }

  @Test
  void theCommandRunsAChipFromAnotherJar() throws Exception {
    assertThat(java(Main.class.getName(), "run", "seven.yaml", "--strict", "--log").exits(0).out())
        .contains("latched 0x07", "1 check");
  }

  @Test
  void withoutItsJarTheChipIsUnknown() {
    assertThat(Invocation.segcom("run", folder.resolve("seven.yaml")).exits(2).err())
        .contains("LATCH8");
  }

  @Test
  void theApiShowsThatChipsDotsAndHoldsItToItsLimitsAndLetsTheProgramEnd() throws Exception {
    String source =
        """
        import java.time.Duration;
        import segcom.api.Display;

        public class Driver {
          public static void main(String[] args) {
            try (Display digit = Display.open("digit.yaml")) {
              digit.setAccessTime(Duration.ofNanos(20));
              digit.set("D0..7", 0x06);
              digit.set("WR", true);
              for (int half = 0; half < 10; half++) {
                digit.set("BP", half % 2);
                digit.delay(Duration.ofMillis(5));
              }
              System.out.println(digit.glass().dots() + " " + digit.findings());
            }
          }
        }
        """;
    OwnChip.compile(
        Files.writeString(folder.resolve("Driver.java"), source), folder.resolve("driver"));
    assertThat(java("Driver").exits(0).out())
        .contains("[.##.....] [error[setup] driver.D1", "20 ns", "LATCH8 needs 50 ns (tDS)");
  }
}
