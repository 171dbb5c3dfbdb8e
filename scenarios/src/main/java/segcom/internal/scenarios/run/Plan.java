package segcom.internal.scenarios.run;

import java.util.List;
import java.util.function.Supplier;
import segcom.internal.netlist.Circuit;
import segcom.internal.part.Finding;
import segcom.internal.part.Probe;
import segcom.internal.scenarios.host.Rig;
import segcom.internal.scenarios.script.Step;
import segcom.internal.topology.Board;
import segcom.internal.topology.Probes;
import segcom.internal.topology.Source;

/**
 * A run that is ready to start, any number of times.
 *
 * @param circuit the board with its host, and with any probes
 * @param wiring what is wrong with the board before it runs
 * @param examiner makes the checks for one run
 */
public record Plan(
    Job job,
    String name,
    Board board,
    Circuit circuit,
    List<Finding> wiring,
    Supplier<Examiner> examiner) {
  /** The plan of a scenario's steps on a board. */
  public static Plan of(Job job, String name, Rig rig, List<Step> steps, List<Finding> wiring) {
    return of(job, name, rig, steps, wiring, Source.DISK);
  }

  /** The same, with the captures that the steps replay read from a source. */
  public static Plan of(
      Job job, String name, Rig rig, List<Step> steps, List<Finding> wiring, Source captures) {
    Script script = new Script(rig, steps, captures);
    return new Plan(job, name, rig.board(), script.circuit(), wiring, () -> new Checks(script));
  }

  /** This plan with a {@link Probe} on some wires, as {@link Probes#attach} takes them. */
  public Plan withProbe(String probe, List<String> wires) {
    Circuit probed = Probes.attach(board, circuit, probe, wires);
    return new Plan(new Probed(job, probe, wires), name, board, probed, wiring, examiner);
  }

  private record Probed(Job job, String probe, List<String> wires) implements Job {
    @Override
    public Plan plan(Source source) {
      return job.plan(source).withProbe(probe, wires);
    }
  }
}
