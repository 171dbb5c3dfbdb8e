package segcom.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import segcom.internal.io.BadInputException;

/** Options are judged before any socket is opened, and none is opened here. */
class NodeOptionsTest {
  private static NodeOptions options(String listen, String join) {
    return new NodeOptions(
        Endpoint.parse("--listen", listen),
        Optional.of(Endpoint.parse("--join", join)),
        Optional.empty(),
        1);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1:2551, 127.0.0.1:2551, without certificates a node listens only on loopback",
    "0.0.0.0:2551, 127.0.0.1:2551, give the one address",
    "127.0.0.1:0, 192.0.2.1:2551, cannot answer to a loopback address",
    "127.0.0.1:0, 127.0.0.1:0, give the address and port that a worker listens on",
    "2551, 127.0.0.1:2551, --listen 2551: give HOST:PORT",
    "127.0.0.1:0, 127.0.0.1:70000, --join 127.0.0.1:70000: give HOST:PORT"
  })
  void whatCannotWorkOrIsUnsafeIsRefused(String listen, String join, String message) {
    assertThatThrownBy(() -> options(listen, join))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNameAndItsNumberAreOneNode() {
    assertThat(Endpoint.parse("--join", "localhost:2551")).hasToString("127.0.0.1:2551");
    assertThat(Endpoint.parse("--join", "[::1]:2551")).hasToString("[0:0:0:0:0:0:0:1]:2551");
  }
}
