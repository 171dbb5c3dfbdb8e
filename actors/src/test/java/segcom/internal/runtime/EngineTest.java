package segcom.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import org.junit.jupiter.api.Test;

class EngineTest {
  @Test
  void aLocalEngineHasNoClusterSettingsAndStartsNoStreams() {
    try (Engine engine = Engine.start(1)) {
      Config akka = engine.system().settings().config().getConfig("akka");

      assertThat(akka.root().keySet())
          .contains("actor")
          .doesNotContain("cluster", "remote", "stream");
      assertThat(engine.system().address().hasLocalScope()).isTrue();
    }
  }
}
