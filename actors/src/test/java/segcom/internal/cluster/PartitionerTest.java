package segcom.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import segcom.internal.chips.sa3086d.Sa3086dType;
import segcom.internal.netlist.Netlist;
import segcom.internal.testing.Breadboard;
import segcom.internal.testing.Stimulus;

class PartitionerTest {
  private final Stimulus host = new Stimulus();
  private final Breadboard board = new Breadboard();

  PartitionerTest() {
    Stream.of("LP", "FLM").forEach(host::output);
    board.part("host", host, "");
  }

  private void stage(String name, String from) {
    board.chip(name, new Sa3086dType(), "CS=VDD AMS=GND SHL=GND CL1=LP D2_DL=" + from);
  }

  private void chainStage(String chain, int index, String first) {
    stage(chain + index, index == 0 ? first : chain + (index - 1) + ".D4_DR");
  }

  /** How many outputs have a listener in another share. */
  private static long crossings(Netlist netlist, List<Integer> places) {
    long count = 0;
    for (int node = 0; node < places.size(); node++) {
      Integer place = places.get(node);
      for (List<Netlist.Target> targets : netlist.nodes().get(node).targets()) {
        count += targets.stream().anyMatch(to -> !places.get(to.node()).equals(place)) ? 1 : 0;
      }
    }
    return count;
  }

  @Test
  void aChainIsCutOncePerShareInProportionToTheThreads() {
    IntStream.range(0, 400).forEach(i -> chainStage("a", i, "FLM"));
    Netlist netlist = Netlist.of(board.build());

    List<Integer> places = Partitioner.cut(netlist, List.of(1, 2, 1));

    assertThat(crossings(netlist, places)).as("two links of the chain, and the clock").isEqualTo(3);
    List<Integer> chips = places.subList(1, 401);
    assertThat(Collections.frequency(chips, 0)).isBetween(95, 105);
    assertThat(Collections.frequency(chips, 1)).isBetween(195, 205);
  }

  @Test
  void separateChainsStayWholeHoweverTheBoardOrdersTheirParts() {
    for (int i = 0; i < 55; i++) {
      chainStage("a", i, "FLM");
      if (i < 45) {
        chainStage("b", i, "GND");
      }
    }
    Netlist netlist = Netlist.of(board.build());

    List<Integer> places = Partitioner.cut(netlist, List.of(1, 1));

    assertThat(crossings(netlist, places)).as("only the clock").isEqualTo(1);
  }

  @Test
  void aLoopIsNotCutEvenWhereItSpoilsTheBalance() {
    IntStream.range(0, 80).forEach(i -> chainStage("a", i, "a79.D4_DR"));
    IntStream.range(0, 20).forEach(i -> chainStage("b", i, "a40.D4_DR"));
    Netlist netlist = Netlist.of(board.build());

    List<Integer> places = Partitioner.cut(netlist, List.of(1, 1));

    IntStream looped =
        IntStream.range(0, places.size()).filter(i -> netlist.nodes().get(i).loop() >= 0);
    assertThat(looped.mapToObj(places::get)).hasSize(160).containsOnly(places.get(1));
    assertThat(places).contains(0, 1);
  }
}
