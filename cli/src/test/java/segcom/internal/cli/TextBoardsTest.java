package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static segcom.internal.cli.Invocation.segcom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import segcom.chip.Corner;

/** The character modules with their host, as scenarios use them. */
class TextBoardsTest {
  @TempDir Path folder;

  private Invocation run(String board, String rest) throws IOException {
    Path file =
        Files.writeString(folder.resolve("s.yaml"), "segcom: 1\nboard: " + board + "\n" + rest);
    return segcom("run", file, "--strict", "--text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"8x2", "16x1", "16x2", "16x4", "20x4", "24x2", "40x2", "40x4", "16x1-5x11"})
  void randomTextIsExactWithNoFindingAtEveryCornerAndSupply(String size) {
    int seed = 0;
    for (String supply : List.of("3V", "5V")) {
      for (Corner corner : Corner.values()) {
        String line =
            "load text-%s --frames 1 --seed %d --strict --set ram=noise --set supply=%s --set corner=%s";
        segcom((Object[]) line.formatted(size, ++seed, supply, corner).split(" ")).exits(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4, samsung, busy-flag",
    "8, samsung, fixed",
    "4, hitachi, fixed",
    "4, hitachi, busy-flag",
    "8, hitachi, busy-flag"
  })
  void bothControllersReadBackWhatWasWritten(int bus, String init, String wait) throws IOException {
    run(
            "text-40x4",
            """
        host: { bus: %d, init: %s, wait: %s }
        set: { corner: slow, supply: 3V, lcd1.waveform: B }
        steps:
          - print: { row: 1, text: [ab, cd] }
          - command: { bytes: 0xC0, chip: 0 }
          - read: { expect: [0x61, 0x62, 0x20] }
          - read: { from: status, expect: 0x43, mask: 0x7F }
          - command: { bytes: 0x48, chip: 1 }
          - write: { bytes: [0x15, 0xEA], chip: 1 }
          - command: { bytes: 0x48, chip: 1 }
          - read: { chip: 1, expect: [0x15, 0xEA] }
          - expect-text: ["", ab, cd]
        """
                .formatted(bus, init, wait))
        .exits(0);
  }

  @ParameterizedTest
  @CsvSource({"8, 0x38", "4, '0x33, 0x32, 0x28'", "4, '0x02, 0x28'"})
  void scenariosOwnInitialisationIsKept(int bus, String codes) throws IOException {
    run(
            "text-8x2",
            """
        host: { bus: %d }
        steps:
          - command: [%s, 0x0C, 0x01]
          - write: { text: own }
          - print: { row: 1, text: host }
          - expect-text: [own, host]
        """
                .formatted(bus, codes))
        .exits(0);
  }

  @Test
  void fixedWaitsThatSuitTypicalChipsLoseEveryOtherByteOnSlowOnes() throws IOException {
    String steps =
        """
        host: { fixed-wait: 45us }
        steps: [command: 0x38, delay: 1ms, command: 0x0C, delay: 1ms, write: { text: ABCDEF }]
        """;
    assertThat(run("text-8x2", steps).exits(0).out()).startsWith("ABCDEF  \n");
    Invocation slow = run("text-8x2", steps + "set: { corner: slow }").exits(1);
    assertThat(slow.out()).isEqualTo("ACE     \n        \n");
    assertThat(slow.err()).contains("error[busy] lcd.E", "3 times");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      host: { power-on-wait: 1ms }                           | the power-on reset
      host: { address-setup: 39ns }                          | error[setup] lcd.R
      host: { data-setup: 79ns }                             | error[setup] lcd.DB
      host: { enable-width: 229ns }                          | error[pulse-width] lcd.E
      host: { hold: 9ns, wait: busy-flag }                   | error[hold] lcd.
      host: { clear-wait: 1ms }                              | Clear Display
      rewire: { ext0.DL2: open }                             | error[floating] ext0.DL2
      rewire: { ext0.SHL1: VDD }                             | error[contention] ext0.DL1
      rewire: { ext0.M: GND }                                | error[dc-bias]
      set: { host.wait: busy-flag, lcd.OSC1: GND }           | error[stuck-clock] lcd.OSC1
      set: { host.wait: busy-flag, lcd.resistor: 910k }      | error[busy] host.DB7
      """)
  void brokenRuleIsNamed(String change, String finding) throws IOException {
    String text = change + "\nsteps: [print: Hello there]";
    assertThat(run("text-16x2", text).exits(1).err()).contains(finding);
  }

  @Test
  void charactersPastACutInTheChainStayBlank() throws IOException {
    String steps = "rewire: { ext1.DL1: GND }\nsteps: [print: abcdefghijklmnopqrstuvwx]";
    assertThat(run("text-24x2", steps).out()).startsWith("abcdefghijklmnop        \n");
  }

  @ParameterizedTest
  @CsvSource({"text-16x2, 16", "text-16x1-5x11, 11"})
  void pictureGoesThroughCgram(String board, int height) throws IOException {
    String rows =
        IntStream.range(0, height)
            .mapToObj(y -> "'" + (y % 2 == 0 ? "#.#.##...." : ".#.#.....#").repeat(8) + "'")
            .collect(Collectors.joining(", ", "[", "]"));
    run(board, "steps: [show-image: &p " + rows + ", expect-image: *p]").exits(0);
  }

  @Test
  void digitsAreReadAsText() throws IOException {
    String steps = "steps: [print: '-3.14', expect-text: { rows: '3.14', region: { column: 1 } }]";
    assertThat(run("digits-4", steps).exits(0).out()).isEqualTo("-3.14\n");
  }

  @Test
  void textThatIsLeftOutMustBeBlank() throws IOException {
    assertThat(run("text-8x2", "steps: [print: [Hi, you], expect-text: Hi]").exits(1).err())
        .contains("row 1 of glass shows \"you     \", not \"        \"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      text-8x2       | print: ninechars                             | do not fit on the 8x2 glass
      text-8x2       | print: { row: 2, text: a }                   | do not fit
      text-8x2       | print: café                                  | has no 'é'
      text-8x2       | command: { bytes: 1, chip: 1 }               | only chip 0
      text-8x2       | write: { bytes: 1, address: 1 }              | no address lines
      text-8x2       | expect-text: ninechars                       | the glass only 8x2
      text-8x2       | expect-text: { rows: a, region: { row: 2 } } | not within
      text-20x4      | show-image: ["#..#..#", ".##.#..", "#.#..##"] | CGRAM holds no more
      graphic-128x64 | expect-text: a                               | not from a dot matrix
      graphic-128x64 | delay: 1ms                                   | no characters or segments
      """)
  void stepThatCannotWorkIsRefused(String board, String step, String cause) throws IOException {
    assertThat(run(board, "steps: [" + step + "]").exits(2).err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"8, '0x38, 0x01'", "4, '0x33, 0x32, 0x28'"})
  void pollingHostLetsTheLastCommandEndBeforeItInitialises(int bus, String codes)
      throws IOException {
    String text = "host: { bus: %d, wait: busy-flag }\nsteps: [command: [%s], print: Hi]";
    assertThat(run("text-8x2", text.formatted(bus, codes)).exits(0).out()).startsWith("Hi ");
  }

  @ParameterizedTest
  @CsvSource({"text-16x2, supply=5.6V, VDD", "text-20x4, vlcd=13.1V, V1"})
  void rangeThatNoDatasheetConfirmsIsOnlyAWarning(String board, String setting, String pin) {
    Invocation check = segcom("check", board, "--set", setting).exits(1);
    assertThat(check.out() + check.err())
        .contains("error[supply] lcd.", "warning[supply] ext0." + pin, "probably needs")
        .doesNotContain("error[supply] ext");
  }
}
