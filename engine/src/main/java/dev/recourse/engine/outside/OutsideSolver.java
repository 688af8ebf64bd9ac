package dev.recourse.engine.outside;

import java.util.function.Predicate;

/** A native solver for a whole program. */
public interface OutsideSolver {
  /**
   * Solves on the calling thread, and returns where it ended.
   *
   * @param goesOn is told of progress, and returns false to stop the solve. The solver may not call
   *     it for minutes, as in the first LP of a huge model.
   * @throws dev.recourse.engine.NumericalFailure if the solver gives no clear answer
   */
  OutsideProgress solve(OutsideProblem problem, Predicate<OutsideProgress> goesOn);
}
