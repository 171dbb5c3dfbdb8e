package segcom.internal.topology.check;

import java.util.List;
import segcom.internal.part.Finding;
import segcom.internal.topology.Board;

/** The wiring check. */
public final class Wiring {
  private Wiring() {}

  /** A finding at time zero for each cause, with the errors first. */
  public static List<Finding> check(Board board) {
    return StrapBlame.condense(board, Wiring::findings);
  }

  private static List<Finding> findings(Board board) {
    Survey survey = new Survey(board);
    Symptoms symptoms = new Symptoms(board.circuit());
    new PowerCheck(survey, symptoms).run();
    new ChainCheck(survey, symptoms).run();
    new SignalCheck(survey, symptoms).run();
    return symptoms.findings();
  }
}
