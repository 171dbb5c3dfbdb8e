package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static segcom.internal.cli.Invocation.segcom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pages of the manual that list what the code has. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  /** A call that raises a finding, up to its message; or a rule that is picked beforehand. */
  private static final Pattern RAISES =
      Pattern.compile(
          "(?:\\b(?:report|warn|symptoms\\.error|symptoms\\.add|Finding\\.of|new Finding|new Limit)\\("
              + "|String rule =)((?:[^\";]|\"[a-z-]*\")*)");

  private static Set<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource({"chips.md, list chips --markdown", "hosts.md, list hosts boards --markdown"})
  void theReferenceIsWhatTheDescriptionsSay(String page, String command) throws IOException {
    String written = segcom((Object[]) command.split(" ", -1)).exits(0).out();
    assertThat(Files.readString(ROOT.resolve("docs").resolve(page)))
        .withFailMessage("docs/%s is stale. Run: ./segcom %s > docs/%s", page, command, page)
        .isEqualToNormalizingNewlines(written);
  }

  @Test
  void theApiPageShowsTheTestThatRuns() throws IOException {
    String test =
        Files.readString(ROOT.resolve("scenarios/src/test/java/example/LcdDriverTest.java"));
    assertThat(Files.readString(ROOT.resolve("docs/java-api.md")))
        .contains("```java\n" + test + "```");
  }

  @Test
  void theFindingsPageHasEveryRuleOfTheCodeAndNoOther() throws IOException {
    Set<String> raised = new HashSet<>();
    for (String module : List.of("actors", "topology", "scenarios")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          for (String call : matches(RAISES, Files.readString(file))) {
            raised.addAll(matches(Pattern.compile("\"([a-z][a-z-]+)\""), call));
          }
        }
      }
    }
    // The host is the one part whose name the code knows.
    raised.remove("host");
    String page = Files.readString(ROOT.resolve("docs/findings.md"));
    assertThat(matches(Pattern.compile("(?m)^\\| `([a-z-]+)` \\| [A-Z]"), page))
        .as("the rules in docs/findings.md")
        .containsExactlyInAnyOrderElementsOf(raised);
  }
}
