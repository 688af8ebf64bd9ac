package dev.recourse.engine.tree;

import dev.recourse.engine.Tolerances;

/**
 * Where a search stands.
 *
 * @param bound no solution costs less; minus infinity at first
 * @param incumbent the cost of the best solution, or infinity
 */
public record SearchProgress(double bound, double incumbent, long nodes, int openNodes) {
  /** The state before any work. */
  public static final SearchProgress START =
      new SearchProgress(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);

  /**
   * Returns the progress of a search over a scaled model. A relative gap means nothing when the
   * incumbent is near zero, so there a bound that is absolutely close counts as equal to it.
   */
  public static SearchProgress ofScaled(double bound, double incumbent, long nodes, int openNodes) {
    boolean met = Math.abs(incumbent) < 1 && incumbent - bound <= Tolerances.CLOSED_GAP;
    return new SearchProgress(met ? incumbent : bound, incumbent, nodes, openNodes);
  }

  /** Returns the distance from bound to incumbent as a share of the incumbent, or infinity. */
  public double gap() {
    if (Double.isInfinite(incumbent)) {
      return Double.POSITIVE_INFINITY;
    }
    double distance = incumbent - bound;
    return distance <= Tolerances.CLOSED_GAP * Math.abs(incumbent)
        ? 0
        : distance / Math.abs(incumbent);
  }
}
