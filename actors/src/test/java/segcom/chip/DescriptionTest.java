package segcom.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static segcom.chip.Time.ns;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
  @Test
  void aDescriptionStaysAsBuiltWhenItsBuilderGoesOn() {
    Description.Builder family = Description.of("X", "A chip", new Pinout()).supply(4500, 5500);
    Description first = family.build();
    family.supply(2700, 5500).sources("A later datasheet").equivalent("Y", "none");
    assertThat(first.supply()).contains(new Description.Millivolts(4500, 5500));
    assertThat(first.sources()).isEmpty();
    assertThat(first.equivalents()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"DB7..0", "DB0..DB7"})
  void aRangeThatWouldGiveNoBusIsRefused(String names) {
    assertThatThrownBy(() -> new Pinout().sampled(names, "data"))
        .hasMessageContaining("like DB0..7");
  }

  @Test
  void onlyTheFastCornerTakesADelaysMinimum() {
    Delay delay = Delay.of("tPD", "clock to output", ns(100)).at3V(ns(200)).fastest(ns(10));
    assertThat(delay.time(5000, Corner.TYPICAL)).isEqualTo(ns(100));
    assertThat(delay.time(3000, Corner.SLOW)).isEqualTo(ns(200));
    assertThat(delay.time(3000, Corner.FAST)).isEqualTo(ns(10));
  }
}
