package dev.recourse.engine.lp;

import java.util.Optional;

/** What the last solve of an LP found. */
public interface LpAnswer {
  /**
   * Returns the optimum. After {@code CUTOFF} it is a lower bound, and after {@code
   * ITERATION_LIMIT} an estimate. After {@code INFEASIBLE} it is the amount by which the rows,
   * weighted by {@link #dual}, cannot be met: zero if some bounds cross.
   */
  double objective();

  double value(int column);

  /**
   * Returns how fast {@link #objective} grows when both bounds of the row move up. After {@code
   * INFEASIBLE} these are the multipliers of a Farkas proof.
   */
  double dual(int row);

  double reducedCost(int column);

  /**
   * Returns the optimal tableau, if the back end that answered keeps one for the model as it is.
   */
  default Optional<TableauRows> tableau() {
    return Optional.empty();
  }
}
