package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;

/** Checks a point that did not come straight from an LP, such as one with rounded integers. */
public final class PointCheck {
  private PointCheck() {}

  /**
   * Returns what the point costs once it is moved into its bounds, or infinity if it then misses a
   * row by more than a share of that row's terms.
   */
  public static double cost(LpModel model, double[] values) {
    OptimalityProof check = new OptimalityProof(model, values.clone(), new double[model.rows()]);
    return check.isFeasible(Tolerances.FEASIBILITY) ? check.cost() : Double.POSITIVE_INFINITY;
  }
}
