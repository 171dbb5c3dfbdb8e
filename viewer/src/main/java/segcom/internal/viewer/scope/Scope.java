package segcom.internal.viewer.scope;

import static segcom.chip.Time.ms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import segcom.internal.io.BadInputException;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Event;
import segcom.internal.part.Probe;
import segcom.internal.part.Settings;
import segcom.internal.runtime.Delivery;
import segcom.internal.runtime.Engine;
import segcom.internal.runtime.Run;

/** Records waveforms by running a circuit again with a probe, as a rerun has the same edges. */
public final class Scope {
  public static final int MOST_WIRES = 32;
  private static final String PROBE = "(scope)";

  private final Engine engine;
  private final Schematic schematic;
  private final int mostChanges;
  private final Set<Run> running = ConcurrentHashMap.newKeySet();

  /** A scope that ends a recording early once it has so many changes. */
  public Scope(Engine engine, Schematic schematic, int mostChanges) {
    this.engine = engine;
    this.schematic = schematic;
    this.mostChanges = mostChanges;
  }

  /**
   * Records some nets or pins.
   *
   * @throws BadInputException if no name is known, or there are too many
   */
  public Waves record(List<String> names, long from, long to) {
    List<String> wires = names.stream().filter(this::isKnown).toList();
    List<String> unknown = names.stream().filter(name -> !isKnown(name)).toList();
    if (wires.isEmpty() && !unknown.isEmpty()) {
      throw new BadInputException("no net or pin is called " + String.join(" or ", unknown));
    }
    Circuit probed = probed(wires, from);
    Recording recording = new Recording(wires, from, to);
    Settings settings = Settings.DEFAULT.withPaced(true).withWindow(ms(10));
    Run rerun = engine.run(probed, settings, List.of(Delivery.observer(recording::see)));
    running.add(rerun);
    CompletableFuture.anyOf(rerun.advance(to + 1, false), recording.full).join();
    rerun.stop();
    running.remove(rerun);
    return recording.waves(rerun.await().time(), unknown);
  }

  /** Ends the recordings that are going on, with what they have. */
  public void stop() {
    running.forEach(Run::stop);
  }

  private boolean isKnown(String name) {
    return schematic.wire(name).isPresent() || schematic.circuit().terminal(name).isPresent();
  }

  private Circuit probed(List<String> wires, long from) {
    if (wires.isEmpty() || wires.size() > MOST_WIRES) {
      throw new BadInputException("choose from 1 to " + MOST_WIRES + " wires");
    }
    Circuit circuit = schematic.circuit();
    List<Integer> joins = new ArrayList<>();
    for (String name : wires) {
      Optional<Integer> wire = schematic.wire(name);
      joins.add(wire.orElse(circuit.wires().size()));
      if (wire.isEmpty()) {
        Circuit.Terminal open = circuit.terminal(name).orElseThrow();
        circuit = circuit.with(new Circuit.Wire(name, List.of(open), OptionalInt.empty()));
      }
    }
    return circuit.with(new Circuit.Component(PROBE, new Probe(wires.size(), from)), joins);
  }

  private final class Recording {
    private final List<String> wires;
    private final long from;
    private final List<List<Event.Change>> changes = new ArrayList<>();
    private final CompletableFuture<Boolean> full = new CompletableFuture<>();
    private long to;
    private int count;

    Recording(List<String> wires, long from, long to) {
      this.wires = wires;
      this.from = from;
      this.to = to;
      for (int wire = 0; wire < wires.size(); wire++) {
        changes.add(new ArrayList<>(List.of(new Event.Change(0, PROBE, wire, 'z', 0))));
      }
    }

    void see(Delivery delivery) {
      for (Event event : delivery.events()) {
        if (event instanceof Event.Change change && change.part().equals(PROBE)) {
          add(change);
        }
      }
    }

    private void add(Event.Change change) {
      if (change.time() <= from) {
        changes.get(change.wire()).set(0, change);
      } else if (change.time() <= to) {
        changes.get(change.wire()).add(change);
        if (++count == mostChanges) {
          to = change.time();
          full.complete(true);
        }
      }
    }

    Waves waves(long reached, List<String> unknown) {
      List<Waves.Trace> traces = new ArrayList<>();
      for (int wire = 0; wire < wires.size(); wire++) {
        List<Event.Change> own = changes.get(wire);
        StringBuilder symbols = new StringBuilder();
        own.forEach(change -> symbols.append(change.symbol()));
        traces.add(
            new Waves.Trace(
                wires.get(wire),
                own.stream().mapToLong(change -> Math.max(from, change.time())).toArray(),
                symbols.toString(),
                own.stream().mapToInt(Event.Change::millivolts).toArray()));
      }
      return new Waves(from, Math.max(from, Math.min(to, reached)), full.isDone(), traces, unknown);
    }
  }
}
