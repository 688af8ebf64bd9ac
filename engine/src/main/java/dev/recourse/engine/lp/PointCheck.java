package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;

/** Checks a point that did not come straight from an LP, such as one with rounded integers. */
public final class PointCheck {
  private PointCheck() {}

  /** Returns whether the point, moved into its bounds, keeps each row to a share of its terms. */
  public static boolean isFeasible(LpModel model, double[] values) {
    return new OptimalityProof(model, values.clone(), new double[model.rows()])
        .isFeasible(Tolerances.FEASIBILITY);
  }
}
