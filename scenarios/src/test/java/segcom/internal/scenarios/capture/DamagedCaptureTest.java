package segcom.internal.scenarios.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import segcom.internal.io.BadInputException;

/** Whatever is done to a capture, it ends in changes that are in order or in a clear error. */
class DamagedCaptureTest {
  private static final byte[] TELLING = "01xzbrs#$ \n\r\t,;.\"-eE9[]:=\0".getBytes(UTF_8);

  private static byte[] sample(String format) throws IOException {
    return switch (format) {
      case "vcd" -> VcdCaptureTest.NESTED.getBytes(UTF_8);
      case "utf-16" -> VcdCaptureTest.NESTED.getBytes(StandardCharsets.UTF_16);
      case "gzip" -> Recordings.gzip(sample("vcd"));
      case "timed csv" -> CsvCaptureTest.TIMED.getBytes(UTF_8);
      case "sigrok csv" -> CsvCaptureTest.SIGROK.getBytes(UTF_8);
      default -> SigrokCaptureTest.session();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"vcd", "utf-16", "gzip", "timed csv", "sigrok csv", "sr"})
  void everyTruncationEndsInAResultOrAnError(String format) throws IOException {
    byte[] whole = sample(format);
    long read =
        IntStream.rangeClosed(0, whole.length)
            .filter(size -> reads(Arrays.copyOf(whole, size)))
            .count();
    assertThat(read).isBetween(1L, (long) whole.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vcd", "utf-16", "gzip", "timed csv", "sigrok csv", "sr"})
  void seededMutationsEndInAResultOrAnError(String format) throws IOException {
    byte[] whole = sample(format);
    long read =
        IntStream.range(0, 600)
            .filter(seed -> reads(mutate(whole, new SplittableRandom(seed))))
            .count();
    assertThat(read).isBetween(1L, 599L);
  }

  private static byte[] mutate(byte[] whole, SplittableRandom random) {
    int at = random.nextInt(whole.length);
    int length = random.nextInt(Math.min(12, whole.length - at) + 1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(whole, 0, at);
    int kind = random.nextInt(4);
    for (int i = 0; i < length; i++) {
      switch (kind) {
        case 0 -> out.write(random.nextInt(256));
        case 1 -> out.write(TELLING[random.nextInt(TELLING.length)]);
        case 2 -> out.write(whole, at, length);
        default -> {}
      }
    }
    out.write(whole, at + length, whole.length - at - length);
    return random.nextInt(3) == 0 && out.size() > 0
        ? mutate(out.toByteArray(), random)
        : out.toByteArray();
  }

  private static boolean reads(byte[] bytes) {
    try {
      Recordings.Reading reading = Recordings.read(bytes);
      assertThat(
              reading.changes().stream()
                  .map(change -> Long.parseLong(change.split(" ", -1)[0]))
                  .toList())
          .isSorted()
          .allMatch(time -> time >= 0 && time <= reading.end());
      assertThat(reading.period()).isPositive();
      return true;
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches("bus(:[1-9]\\d*)?: \\P{Cc}+").doesNotContain("Exception");
      return false;
    }
  }
}
