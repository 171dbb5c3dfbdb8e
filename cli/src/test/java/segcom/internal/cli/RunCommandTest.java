package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static segcom.internal.cli.Invocation.json;
import static segcom.internal.cli.Invocation.segcom;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class RunCommandTest {
  @TempDir Path folder;

  private Path scenario(String name, String board, String body) throws IOException {
    return Files.writeString(folder.resolve(name), "segcom: 1\nboard: " + board + "\n" + body);
  }

  private String noise(String name, int width, int height, long seed) throws IOException {
    StringBuilder dots = new StringBuilder();
    new Random(seed).ints(width * height, 0, 2).forEach(dots::append);
    Files.writeString(folder.resolve(name), "P1\n" + width + " " + height + "\n" + dots + "\n");
    return dots.toString();
  }

  private static String dots(Path pbm) throws IOException {
    return Files.readString(pbm).split("\n", 3)[2].replaceAll("\\s", "");
  }

  @ParameterizedTest
  @CsvSource({"320, 240", "640, 480", "640, 400", "160, 80"})
  void noiseComesBackDotForDotWithOneDigestOnAnyThreadCount(int width, int height)
      throws IOException {
    String sent = noise("noise.pbm", width, height, width);
    Path file = scenario("s.yaml", "stn-" + width + "x" + height, "steps: [show-image: noise.pbm]");
    Path pbm = folder.resolve("out.pbm");
    Path report = folder.resolve("report.json");
    Set<String> digests = new HashSet<>();
    for (int threads = 1; threads <= 2; threads++) {
      segcom("run", file, "--threads", threads, "--pbm", pbm, "--report", report).exits(0);
      assertThat(dots(pbm)).isEqualTo(sent);
      assertThat(json(report).get("findings")).isEmpty();
      digests.add(json(report).get("digest").asText());
    }
    assertThat(digests).hasSize(1);
  }

  @Test
  void aMissedLimitFailsTheRunWithItsFiguresAndTheOutputsAreStillWritten() throws IOException {
    Path report = folder.resolve("new/report.json");
    Invocation run =
        segcom("run", "stn-320x240", "--set", "host.clock=10MHz", "--report", report).exits(1);
    assertThat(run.out()).contains("error[cycle-time] seg0.CL2", "also on seg1, seg2, seg3");
    JsonNode finding = json(report).get("findings").get(0);
    assertThat(json(report).get("findings")).hasSize(1);
    assertThat(finding.get("measured_ns").asInt()).isEqualTo(100);
    assertThat(finding.get("required_ns").asInt()).isEqualTo(125);
    assertThat(json(report).get("passed").asBoolean()).isFalse();
  }

  @Test
  void theChainsDemonstrationPassesOnALongerChain() {
    segcom("run", "digits-chain", "--set", "chips=100", "--strict").exits(0);
  }

  @Test
  void aWarningFailsOnlyAStrictRun() {
    segcom("run", "stn-320x240", "--set", "host.extra-clocks=2").exits(0);
    segcom("run", "stn-320x240", "--set", "host.extra-clocks=2", "--strict").exits(1);
  }

  @Test
  void aWrongPictureSaysWhereAndLeavesAMarkedDifference() throws IOException {
    Path file =
        scenario(
            "s.yaml",
            "stn-160x80",
            """
            steps:
              - delay: 1ms
              - expect-image: { image: ["..", ".#"], region: { x: 70, y: 30 } }
            """);
    Invocation run = segcom("run", file, "--png", folder.resolve("out.png")).exits(1);
    assertThat(run.out())
        .contains("s.yaml:5:", "1 dot of glass differs, within columns 71 to 71 and rows 31 to 31");
    assertThat(ImageIO.read(folder.resolve("out-diff.png").toFile())).isNotNull();
  }

  @Test
  void pinStepsAndChecksTakeEffectInTheOrderWritten() throws IOException {
    String steps =
        """
        steps:
          - expect-pin: { LP: 0 }
          - set-pin: { LP: 1, M: z }
          - expect-pin: { LP: 1, M: z }
          - delay: 1us
          - set-pin: { LP: 0, M: 0 }
          - delay: 1us
          - repeat: { times: %d, steps: [pulse: { pin: CP, width: 1us }] }
          - clock: { pin: CP, rate: 1MHz, cycles: 10 }
          - expect-pin: { seg0.ERB: 0, seg1.ERB: 1 }
        """;
    segcom("run", scenario("full.yaml", "stn-320x240", steps.formatted(10))).exits(0);
    assertThat(
            segcom("run", scenario("short.yaml", "stn-320x240", steps.formatted(9))).exits(1).out())
        .contains("seg0.ERB is 1, not 0");
  }

  @Test
  void anExpectedFindingMustHaveBeenRaisedByThen() throws IOException {
    String expect = "expect-finding: { rule: pulse-width, part: seg3 }";
    String pulse = "delay: 1us, pulse: { pin: CP, width: 10ns }";
    segcom("run", scenario("a.yaml", "stn-320x240", "steps: [" + pulse + ", " + expect + "]"))
        .exits(0);
    assertThat(
            segcom(
                    "run",
                    scenario("b.yaml", "stn-320x240", "steps: [" + expect + ", " + pulse + "]"))
                .exits(1)
                .out())
        .contains("nothing raised pulse-width on seg3 until 1.01 µs");
  }

  @Test
  void aScreenshotIsThePictureAtItsTime() throws IOException {
    String first = noise("a.pbm", 160, 80, 1);
    noise("b.pbm", 160, 80, 2);
    String steps = "steps: [show-image: a.pbm, take-screenshot: shot.pbm, show-image: b.pbm]";
    segcom("run", scenario("s.yaml", "stn-160x80", steps)).exits(0);
    assertThat(dots(folder.resolve("shot.pbm"))).isEqualTo(first);
  }

  @Test
  void aStepThatTheHostLacksIsRefusedAtItsLineBeforeAnythingIsWritten() throws IOException {
    Path report = Files.writeString(folder.resolve("report.json"), "earlier");
    Path file = scenario("s.yaml", "stn-320x240", "steps:\n  - print: hello\n");
    assertThat(segcom("run", file, "--report", report).exits(2).err())
        .contains("s.yaml:4:", "the stn-controller host has no step print");
    assertThat(report).hasContent("earlier");
  }

  @Test
  void anOutputNeverReplacesAFileThatTheRunReads() throws IOException {
    String sent = noise("card.pbm", 160, 80, 1);
    Path file = scenario("s.yaml", "stn-160x80", "steps: [show-image: card.pbm]");
    assertThat(segcom("run", file, "--png", folder.resolve("card.pbm")).exits(2).err())
        .contains("the run reads it");
    assertThat(dots(folder.resolve("card.pbm"))).isEqualTo(sent);
  }

  @Test
  void aScreenshotReplacesNoInputAndNoOtherOutput() throws IOException {
    String sent = noise("card.pbm", 160, 80, 1);
    Path own =
        scenario(
            "a.yaml", "stn-160x80", "steps: [show-image: card.pbm, take-screenshot: card.pbm]");
    assertThat(segcom("run", own).exits(2).err()).contains("card.pbm: the run reads it");
    assertThat(dots(folder.resolve("card.pbm"))).isEqualTo(sent);

    Path one = scenario("b.yaml", "stn-160x80", "steps: [take-screenshot: shot.png]");
    Path other = scenario("c.yaml", "stn-160x80", "steps: [take-screenshot: ./shot.png]");
    assertThat(segcom("run", one, "--report", folder.resolve("shot.png")).exits(2).err())
        .contains("two outputs");
    assertThat(segcom("run", one, other).exits(2).err()).contains("two outputs");
    assertThat(folder.resolve("shot.png")).doesNotExist();
  }

  @Test
  void aDifferenceGivesWayToAnInputOfItsName() throws IOException {
    String expected = noise("out-diff.png", 160, 80, 1);
    Path file = scenario("s.yaml", "stn-160x80", "steps: [expect-image: out-diff.png]");
    String printed = segcom("run", file, "--png", folder.resolve("out.png")).exits(1).out();
    assertThat(dots(folder.resolve("out-diff.png"))).isEqualTo(expected);
    assertThat(printed).contains("segcom-diff-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--png", "--pbm", "--gif"})
  void aBoardWithNoGlassHasNoPicture(String flag) throws IOException {
    Files.writeString(
        folder.resolve("gate.yaml"),
        "segcom: 1\nports: [A]\nparts: { u: { type: buffer, pins: { A: A } } }");
    Path file = scenario("s.yaml", "gate.yaml", "steps: [pulse: A]");
    assertThat(segcom("run", file, flag, folder.resolve("out")).exits(2).err())
        .contains("has no glass");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void outputsMayShareADeviceButNotStandardOutputAndFollowANewLink() throws IOException {
    segcom("run", "digits-4", "--pbm", "/dev/null", "--report", "/dev/null").exits(0);
    assertThat(segcom("run", "digits-4", "--text", "--report", "-").exits(2).err())
        .contains("standard output");
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), Path.of("real.json"));
    segcom("run", "digits-4", "--report", link).exits(0);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real.json")).content().contains("digest");
  }

  @Test
  void setPinsAnAxisOfASweepAndEachVariantPrintsWhatItRead() throws IOException {
    String sweep = "sweep: { corner: [slow, fast], host.bus: [4, 8] }\n";
    Path file = scenario("s.yaml", "text-16x2", sweep + "steps: [print: Hi, read: status]");
    assertThat(segcom("sweep", file, "--set", "Corner=typical").exits(0).out())
        .contains("2 of 2 passed", "typical", "0x02")
        .doesNotContain("slow");
  }

  @Test
  void aMistakeInOneVariantNamesItsValues() throws IOException {
    Path file =
        scenario("s.yaml", "digits-chain", "sweep: { chips: [2, 1] }\nsteps: [print: '12345']");
    assertThat(segcom("sweep", file).exits(2).err())
        .contains("the glass has 4", "in the variant chips=1");
  }

  @Test
  void aFolderRunsItsScenariosAndUsersTextStaysText() throws Exception {
    scenario("a.yaml", "stn-160x80", "name: \"<b>&\\e[2J\"\nsteps: [delay: 1ms]");
    scenario("b.yaml", "stn-160x80", "steps: [expect-pin: { LP: 1 }]");
    Files.writeString(folder.resolve("board.yaml"), "segcom: 1\nparts: {}\n");
    Path junit = folder.resolve("junit.xml");
    assertThat(segcom("run", folder, "--junit", junit).exits(1).out())
        .contains("1 of 2 passed")
        .doesNotContain("\u001b");
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(junit.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("tests") + suite.getAttribute("failures")).isEqualTo("21");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(0)).getAttribute("name"))
        .startsWith("<b>&");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .contains("LP is 0, not 1");
  }

  @Test
  void aSweepReportsEveryCombinationInTheOrderWritten() throws IOException {
    noise("n.pbm", 320, 240, 3);
    Path file =
        scenario(
            "s.yaml",
            "stn-320x240",
            """
            sweep: { seg1.SHL: [VDD, GND], host.clock: [8MHz, 8.1MHz] }
            steps: [show-image: n.pbm, expect-image: n.pbm]
            """);
    Path report = folder.resolve("report.json");
    segcom("sweep", file, "--report", report, "--png", folder.resolve("sheet.png")).exits(1);
    assertThat(json(report).get("variants"))
        .extracting(
            variant ->
                variant.at("/values/seg1.SHL").asText()
                    + " "
                    + variant.at("/values/host.clock").asText(),
            variant -> variant.get("passed").asBoolean(),
            variant -> variant.at("/findings/0/rule").asText())
        .containsExactly(
            tuple("VDD 8MHz", true, ""),
            tuple("VDD 8.1MHz", false, "cycle-time"),
            tuple("GND 8MHz", false, "contention"),
            tuple("GND 8.1MHz", false, "contention"));
    assertThat(ImageIO.read(folder.resolve("sheet.png").toFile())).isNotNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnu stn-320x240 | unknown command 'rnu'; did you mean run?",
        "run stn-320x240 --pgn=a.png | unknown option '--pgn'; did you mean --png?",
        "describe SA3086D AY0438 | 'AY0438'",
        "run stn-320x240 --set clock=8MHz | choose from host.OPTION",
        "run | Missing required parameter",
        "run stn-320x24 | did you mean stn-320x240",
        "run stn-320x240 --threads 0 | from 1 to",
        "run stn-320x240 --set corner | NAME=VALUE",
        "run stn-320x240 --set host.clock=8 | has no unit",
        "run stn-320x240 --png . | it is a folder",
        "run stn-320x240 stn-160x80 --pbm target/two.pbm | one run's picture",
        "sweep stn-320x240 | nothing to sweep",
        "load stn-320x240 --tiles 0 | from 1 to",
        "load stn-320x240 --set tile1.corner=slow | tile0 to tile0"
      })
  void badUsageExitsWith2AndSaysWhy(String line, String cause) {
    assertThat(segcom((Object[]) line.split(" ")).exits(2).err())
        .contains(cause)
        .doesNotContain("\tat ");
  }

  @Test
  void aBoardFileNamedWithoutItsEndingIsSuggested() throws IOException {
    Files.writeString(folder.resolve("panel.yaml"), "segcom: 1");
    Path file = Files.writeString(folder.resolve("s.yaml"), "segcom: 1\nboard: panel\nsteps: []");
    assertThat(segcom("run", file).exits(2).err()).contains("did you mean panel.yaml?");
  }
}
