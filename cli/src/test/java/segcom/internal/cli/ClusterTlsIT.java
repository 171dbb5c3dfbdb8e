package segcom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static segcom.internal.cli.Invocation.segcom;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A worker with the certificates that the manual's own commands make. */
@DisabledOnOs(OS.WINDOWS)
class ClusterTlsIT {
  @TempDir static Path folder;
  private static Jvm worker;

  @BeforeAll
  static void startWorker() throws Exception {
    Matcher commands =
        Pattern.compile("(?s)```sh\n(openssl .*?)```")
            .matcher(Files.readString(Path.of("../docs/cluster.md")));
    assertThat(commands.find()).isTrue();
    for (String authority : List.of("ours", "theirs")) {
      File place = Files.createDirectory(folder.resolve(authority)).toFile();
      Process shell =
          new ProcessBuilder("sh", "-ec", commands.group(1))
              .directory(place)
              .redirectErrorStream(true)
              .start();
      String said = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(shell.waitFor()).as(said).isZero();
    }
    worker = Jvm.worker(folder, "", tls("ours/one.pem", "ours/one.key", "ours/ca.pem"));
  }

  @AfterAll
  static void killWorker() {
    worker.close();
  }

  private static List<Object> tls(String certificate, String key, String authority) {
    return List.of(
        "--tls-cert", folder.resolve(certificate),
        "--tls-key", folder.resolve(key),
        "--tls-ca", folder.resolve(authority));
  }

  private static Invocation run(List<Object> tls) throws InterruptedException {
    return segcom(
        Stream.concat(Stream.of("run", "stn-160x80", "--join", worker.address()), tls.stream())
            .toArray());
  }

  @Test
  void aClientWithTheRightCertificateGetsTheLocalResult() throws Exception {
    Invocation run = run(tls("ours/desk.pem", "ours/desk.key", "ours/ca.pem"));

    assertThat(run.exits(0)).isEqualTo(segcom("run", "stn-160x80"));
  }

  @ParameterizedTest
  @CsvSource({"theirs, ours", "ours, theirs"})
  void eachSideRefusesACertificateFromAnotherAuthority(String signer, String trusted)
      throws Exception {
    Invocation run = run(tls(signer + "/desk.pem", signer + "/desk.key", trusted + "/ca.pem"));

    assertThat(run.exits(3).err()).contains("the TLS handshake failed");
  }

  @Test
  void aNodeWithoutCertificatesIsKeptOut() throws Exception {
    try (Jvm plain =
        Jvm.worker(folder, "segcom.join-timeout = 4s", List.of("--join", worker.address()))) {
      assertThat(plain.finish().exits(3).err())
          .contains("if it has certificates this node needs them too");
    }
    assertThat(worker.lines()).noneMatch(line -> line.endsWith("is in the cluster"));
  }

  @ParameterizedTest
  @CsvSource({
    "desk.pem, one.key, ca.pem, one.key: is not the certificate's own EC or RSA key",
    "desk.key, desk.key, ca.pem, desk.key: holds no PEM certificate",
    "desk.pem, desk.pem, ca.pem, desk.pem: holds no unencrypted PKCS #8 key",
    "desk.pem, desk.key, none.pem, none.pem: no such file"
  })
  void aWrongFileIsNamed(String certificate, String key, String authority, String message)
      throws Exception {
    assertThat(run(tls("ours/" + certificate, "ours/" + key, "ours/" + authority)).exits(2).err())
        .contains(message);
  }
}
