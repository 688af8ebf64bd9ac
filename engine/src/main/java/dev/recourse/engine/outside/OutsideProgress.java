package dev.recourse.engine.outside;

import dev.recourse.engine.lp.SparseVector;
import java.util.Optional;

/**
 * Where an outside solver stands.
 *
 * @param best the values of its best solution
 * @param cost what it claims that they cost, or infinity
 * @param bound no solution costs less: by a checked proof for an LP, and otherwise within the
 *     solver's tolerances
 * @param pivots its simplex iterations, which measure its work alike in every run
 * @param complete whether it has reached the gap asked for, or found that there is no solution
 */
public record OutsideProgress(
    Optional<SparseVector> best,
    double cost,
    double bound,
    long nodes,
    long pivots,
    boolean complete) {
  /** The state before any work. */
  public static final OutsideProgress START =
      new OutsideProgress(
          Optional.empty(), Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, false);

  /** Returns the state with a solution, unless the best so far costs no more. */
  public OutsideProgress withSolution(double[] values, double newCost) {
    return newCost < cost
        ? new OutsideProgress(
            Optional.of(SparseVector.of(values)), newCost, bound, nodes, pivots, false)
        : this;
  }

  /** Returns a later state of the search. An infinite bound counts only once it has ended. */
  public OutsideProgress advanced(double newBound, long newNodes, long newPivots) {
    return new OutsideProgress(
        best,
        cost,
        Double.isFinite(newBound) ? newBound : bound,
        Math.max(nodes, newNodes),
        Math.max(pivots, newPivots),
        false);
  }

  public OutsideProgress completed(double finalBound) {
    return new OutsideProgress(best, cost, finalBound, nodes, pivots, true);
  }
}
