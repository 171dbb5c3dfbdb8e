package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static segcom.internal.cli.Invocation.json;
import static segcom.internal.cli.Invocation.segcom;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import segcom.chip.Corner;

/** The digits, meter and graphic boards with their hosts, as scenarios use them. */
class SegmentAndGraphicBoardsTest {
  @TempDir Path folder;

  private Invocation run(String board, String rest) throws IOException {
    Path scenario = folder.resolve("scenario.yaml");
    Files.writeString(scenario, "segcom: 1\nboard: " + board + "\n" + rest);
    return segcom("run", scenario, "--strict", "--report", folder.resolve("report.json"));
  }

  private List<String> rules() throws IOException {
    List<String> rules = new ArrayList<>();
    for (JsonNode finding : json(folder.resolve("report.json")).get("findings")) {
      rules.add(finding.get("rule").asText());
    }
    return rules;
  }

  static Stream<Arguments> boardsAtTheirLimits() {
    Map<String, List<String>> supplies = new TreeMap<>();
    Stream.of("digits-4", "digits-chain")
        .forEach(b -> supplies.put(b, List.of("3V", "5V", "8.5V")));
    supplies.put("meter-8", List.of("4.5V", "5V", "5.5V"));
    Stream.of("128x64", "192x64", "128x128")
        .forEach(size -> supplies.put("graphic-" + size, List.of("2.7V", "5V", "5.5V")));
    return supplies.entrySet().stream()
        .map(board -> Arguments.of(board.getKey(), board.getValue()));
  }

  @ParameterizedTest
  @MethodSource("boardsAtTheirLimits")
  void noiseIsExactWithNoFindingAtEveryCornerAndSupply(String board, List<String> supplies) {
    for (String supply : supplies) {
      for (Corner corner : Corner.values()) {
        String line = "load %s --frames 1 --strict --set ram=noise --set supply=%s --set corner=%s";
        segcom((Object[]) line.formatted(board, supply, corner).split(" ")).exits(0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digits-chain --set chips=1000 --set host.clock=1.5MHz",
        "digits-chain --set chips=1 --set host.data-setup=950ns",
        "graphic-192x64 --set host.wait=busy-flag --set corner=slow --set com.resistor=68k"
      })
  void noiseIsExactWithOtherOptions(String line) {
    segcom((Object[]) ("load " + line + " --frames 1 --strict").split(" ")).exits(0);
  }

  @Test
  void chainOfTwoIsExactly64Stages() throws IOException {
    run(
            "digits-chain",
            """
            steps:
              - shift: { bits: "1%s", load: false }
              - expect-pin: { DOUT: 0 }
              - shift: "0"
              - expect-pin: { DOUT: 1 }
              - expect-image: ["%s#"]
            """
                .formatted("0".repeat(62), ".".repeat(63)))
        .exits(0);
  }

  /** The digit table of the AY0438 datasheet's example program, with segment a in bit 0. */
  @Test
  void printedDigitsHaveTheDatasheetsShapesAndLeaveTheOthersAlone() throws IOException {
    String dots =
        IntStream.of(0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0xC0, 0x00)
            .flatMap(shape -> IntStream.range(0, 8).map(bit -> shape >> bit & 1))
            .mapToObj(bit -> bit == 1 ? "#" : ".")
            .collect(Collectors.joining());
    run(
            "digits-chain",
            """
            set: { chips: 3 }
            steps:
              - print: "0188456789-."
              - print: { column: 2, text: "23" }
              - expect-image: ["%s"]
            """
                .formatted(dots))
        .exits(0);
  }

  /** Column 10 starts at dot 60, so its letter lies on two chips. */
  @Test
  void printedLetterCrossesChipsAndLeavesThePictureAroundIt() throws IOException {
    run(
            "graphic-128x128",
            """
            steps:
              - show-image: ["#"]
              - print: { row: 9, column: 10, text: F }
              - expect-image:
                  region: { x: 59, y: 71 }
                  image: ["########", "######.#", "##.....#", "##.....#", "#####..#",
                          "##.....#", "##.....#", "##.....#", "#......#", "########"]
            """)
        .exits(0);
  }

  @Test
  void meterReadsBackWhatWasWritten() throws IOException {
    run(
            "meter-8",
            """
            steps:
              - write: { address: 13, bytes: [1, 6, 15] }
              - read: { address: 12, expect: [0, 1, 6, 15] }
              - expect-image: ["%s #... .##. ####"]
            """
                .formatted("....".repeat(13)))
        .exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "graphic-128x64, 1, busy-flag",
    "graphic-192x64, 2, busy-flag",
    "graphic-128x128, 3, fixed"
  })
  void graphicChipReadsBackAfterADummyRead(String board, int chip, String wait) throws IOException {
    run(
            board,
            """
            host: { wait: %s }
            steps:
              - command: [0xBB, 0x7E]
              - write: { chip: CHIP, bytes: [0xA5, 0x3C, 0x81] }
              - command: 0x7E
              - read: { chip: CHIP }
              - read: { chip: CHIP, expect: [0xA5, 0x3C, 0x81] }
              - read: { chip: 0 }
              - read: { chip: 0, expect: [0] }
              - read: { from: status, expect: 0x20, mask: 0x7F }
            """
                .formatted(wait)
                .replace("CHIP", Integer.toString(chip)))
        .exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "digits-4       | host: { clock: 1.51MHz }                          | cycle-time",
        "digits-4       | host: { data-setup: 149ns }                       | setup",
        "digits-4       | host: { data-setup: 951ns }                       | hold",
        "digits-4       | host: { load-width: 174ns }                       | pulse-width",
        "digits-chain   | host: { extra-clocks: -1 }                        | clock-count",
        "digits-chain   | rewire: { driver1.LCD_PHI: open }                 | floating",
        "digits-chain   | rewire: { driver1.LCD_PHI: GND }                  | dc-bias",
        "meter-8        | host: { address: late }                           | hold",
        "meter-8        | rewire: { driver.RES: GND }                       | reset",
        "graphic-128x64 | host: { fixed-wait: 2us }                         | busy",
        "graphic-128x64 | host: { address-setup: 139ns }                    | setup",
        "graphic-128x64 | host: { enable-width: 449ns }                     | pulse-width",
        "graphic-128x64 | host: { data-setup: 199ns }                       | setup",
        "graphic-128x64 | host: { hold: 9ns }                               | hold",
        "graphic-128x64 | rewire: { seg1.RSTB: GND }                        | reset",
        "graphic-128x64 | rewire: { seg1.CLK2: GND }                        | stuck-clock",
        "graphic-128x64 | rewire: { seg1.M: GND }                           | dc-bias",
        "graphic-128x64 | rewire: { com.DS2: GND }                          | double-select"
      })
  void faultRaisesItsFinding(String board, String fault, String rule) throws IOException {
    run(board, fault + "\nsteps: [show-image: ['#.##', '.#..'], delay: 300ms]").exits(1);
    assertThat(rules()).contains(rule);
  }

  @Test
  void fixedWaitThatPassesAtTheTypicalCornerLosesWritesAtTheSlowOne() throws IOException {
    String steps =
        "host: { fixed-wait: 10us }\nsteps: [show-image: ['#.'], expect-image: ['#.']]\n";
    run("graphic-128x64", steps).exits(0);
    run("graphic-128x64", steps + "set: { corner: slow }").exits(1);
    assertThat(rules()).containsExactly("busy");
  }

  @Test
  void pollingAChipWhoseClockIsCutGivesUp() throws IOException {
    String fault = "host: { wait: busy-flag }\nrewire: { seg1.CLK1: VDD }\n";
    assertThat(run("graphic-128x64", fault + "steps: [show-image: ['#']]").exits(1).out())
        .contains("error[stuck-clock] seg1.CLK1", "It leads to busy at host");
  }

  @Test
  void twoChipsOnOneSelectFightOverARead() throws IOException {
    run(
            "graphic-128x64",
            """
            rewire: { seg1.CS3: VDD }
            steps:
              - command: { chip: 1, bytes: 0x3F }
              - read: { chip: 0, from: status }
            """)
        .exits(1);
    assertThat(rules()).contains("contention");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "meter-8        | write: 16                              | 0 to 15",
        "meter-8        | write: { address: 15, bytes: [1, 2] }  | needs 15 to 16",
        "meter-8        | read: status                           | no status",
        "digits-4       | print: 12345                           | the glass has 4",
        "digits-4       | print: W                               | cannot show",
        "graphic-128x64 | print: { column: 20, text: ab }        | 21 columns",
        "digits-4       | command: 1                             | has no step command",
        "graphic-128x64 | command: { chip: 2, bytes: 0x3F }      | chips are 0 to 1",
        "graphic-128x64 | write: { address: 2, bytes: 1 }        | no address lines"
      })
  void stepThatTheBusCannotDoIsRefused(String board, String step, String words) throws IOException {
    assertThat(run(board, "steps:\n  - " + step).exits(2).err()).contains(words, "scenario.yaml:4");
  }
}
