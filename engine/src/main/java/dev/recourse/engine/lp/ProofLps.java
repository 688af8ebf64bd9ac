package dev.recourse.engine.lp;

/** LPs that always have an optimum, and whose answers prove another LP infeasible or unbounded. */
public final class ProofLps {
  private ProofLps() {}

  /** Returns the LP that misses the rows least. Its dual values are Farkas multipliers. */
  public static LpModel leastViolation(LpModel model) {
    LpModel elastic = model.withoutCosts();
    for (int row = 0; row < model.rows(); row++) {
      elastic.addColumn(1, 0, Double.POSITIVE_INFINITY, SparseVector.EMPTY.with(row, 1));
      elastic.addColumn(1, 0, Double.POSITIVE_INFINITY, SparseVector.EMPTY.with(row, -1));
    }
    return elastic;
  }

  /** Returns the LP of the steepest direction, within a unit box, that meets no bound. */
  public static LpModel steepestDirection(LpModel model) {
    LpModel directions = model.copy();
    new SavedBounds(directions).openToDirections(1);
    return directions;
  }
}
