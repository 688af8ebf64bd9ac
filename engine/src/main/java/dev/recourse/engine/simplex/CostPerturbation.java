package dev.recourse.engine.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Slightly changed costs that stay the same from solve to solve, for an LP with many ties.
 *
 * <p>Where flows and storage cost nothing, most reduced costs are zero, and the dual simplex
 * wanders among equal bases even from a good start. Under lasting changes the optimum is unique, so
 * a small change of the right side leads to a basis nearby. The primal simplex then removes their
 * effect.
 */
final class CostPerturbation {
  /** Far above the dual tolerance, and far below the least scaled cost. */
  private static final double SIZE = 1e-6;

  /** The share of degenerate pivots is judged once there have been this many. */
  private static final int LEAST_DEGENERATE = 200;

  /**
   * With fewer than one pivot in this many degenerate, pricing twice in each solve does not pay.
   */
  private static final int FEW_DEGENERATE = 3;

  private final ScaledLp lp;
  private double[] costs = new double[0];
  private boolean stale = true;
  private boolean inUse;

  CostPerturbation(ScaledLp lp) {
    this.lp = lp;
  }

  /** Returns whether to use it, given the pivots so far. Once it is in use, it stays so. */
  boolean isNeeded(long pivots, long degenerate) {
    inUse |= degenerate >= LEAST_DEGENERATE && FEW_DEGENERATE * degenerate > pivots;
    return inUse;
  }

  /** Is told that the LP's costs, scales or numbering have changed. */
  void costsChanged() {
    stale = true;
  }

  /** Returns the costs by variable. Each moves towards a finite bound, so the LP stays bounded. */
  double[] costs() {
    if (stale || costs.length < lp.variables()) {
      stale = false;
      costs = costs.length < lp.variables() ? new double[2 * lp.variables()] : costs;
      Arrays.fill(costs, 0);
      SplittableRandom random = new SplittableRandom(1);
      for (int column = 0; column < lp.columns; column++) {
        int sign =
            Double.isFinite(lp.lower[column]) ? 1 : Double.isFinite(lp.upper[column]) ? -1 : 0;
        costs[column] = lp.cost[column] + sign * SIZE * (1 + random.nextDouble());
      }
    }
    return costs;
  }
}
