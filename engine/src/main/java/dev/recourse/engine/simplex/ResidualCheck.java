package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;

/** Checks a basic solution against the matrix, without the basis inverse. NaN fails each check. */
final class ResidualCheck {
  /** A wrong reduced cost below this is not looked into, unless the LP has large numbers. */
  private static final double NEGLIGIBLE = 1e-12;

  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;

  ResidualCheck(ScaledLp lp, BasisFactor basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
  }

  /**
   * Returns whether the values satisfy Ax − s = 0, so closely that the errors cost next to nothing
   * at the rows' dual values. Recomputes the objective.
   */
  boolean valuesHold() {
    double[] residuals = solution.residuals();
    double allowed = allowedGap();
    for (int row = 0; row < lp.rows; row++) {
      double error = Math.abs(residuals[row]);
      if (error != 0) {
        int slack = lp.columns + row;
        double price = Math.abs(solution.reducedCost[slack]);
        if (!(error <= lp.tolerance[slack] && error * price <= allowed)) {
          double rounding = Tolerances.ROUNDING * activitySize(row);
          // Rounding in a big M is not excused in full, since a penalty would magnify it.
          double excused = Math.min(rounding, Tolerances.NOISE / lp.scale[slack]);
          if (!(error - rounding <= lp.tolerance[slack] && (error - excused) * price <= allowed)) {
            return false;
          }
        }
      }
    }
    return Double.isFinite(solution.objective);
  }

  /**
   * Returns whether the rows' dual values prove the objective to be a lower bound: the reduced
   * costs that follow from them suit each variable's place, and the errors together cost next to
   * nothing.
   */
  boolean dualsHold() {
    solution.priceColumns();
    double[] reduced = solution.reducedCost;
    double gap = 0;
    double negligible = lp.hasLargeNumbers() ? 0 : NEGLIGIBLE;
    for (int place = 0; place < lp.rows; place++) {
      int variable = basis.head[place];
      double error = Math.abs(reduced[variable]);
      if (!(error <= negligible)) {
        gap += loss(variable, error);
      }
      reduced[variable] = 0;
    }
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      double error = -solution.direction[variable] * reduced[variable];
      if (!(error <= negligible)) {
        gap += loss(variable, error);
      }
    }
    for (int k = 0; k < solution.freeCount; k++) {
      gap += loss(solution.free[k], Math.abs(reduced[solution.free[k]]));
    }
    return gap <= allowedGap();
  }

  /** The gap is relative to the objective, or to one unit of the model's cost if that is more. */
  private double allowedGap() {
    return Tolerances.CHECK * (1 / lp.costScale + Math.abs(solution.objective));
  }

  /** Returns how much a reduced cost that is wrong by {@code error} could hide. */
  private double loss(int variable, double error) {
    double size = pricingSize(variable);
    double excess = error - Tolerances.ROUNDING * size;
    if (excess <= 0) {
      return 0;
    }
    if (!(excess <= Tolerances.CHECK + Tolerances.CANCELLED * size)) {
      return Double.POSITIVE_INFINITY;
    }
    double range = lp.upper[variable] - lp.lower[variable];
    double move = lp.typicalMove(variable);
    return excess
        * (range < Tolerances.NO_LIMIT * move
            ? range
            : Math.max(move, Math.abs(solution.value[variable])));
  }

  private double activitySize(int row) {
    double size = 0;
    for (int entry = lp.rowStart[row]; entry < lp.rowStart[row + 1]; entry++) {
      size += Math.abs(lp.rowValue[entry] * solution.value[lp.rowColumn[entry]]);
    }
    return size;
  }

  private double pricingSize(int variable) {
    double size = Math.abs(lp.cost[variable]);
    if (variable < lp.columns) {
      for (int entry = lp.columnStart[variable]; entry < lp.columnEnd[variable]; entry++) {
        size +=
            Math.abs(
                lp.columnValue[entry] * solution.reducedCost[lp.columns + lp.columnRow[entry]]);
      }
    }
    return size;
  }
}
