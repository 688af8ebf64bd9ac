package dev.recourse.engine.lp;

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

  /** Returns the variable, numbered as in {@link Basis}, of one row of the optimal tableau. */
  int basicVariable(int position);

  /**
   * Writes the weights, by row, of the sum of the equations "row's left side − row's variable = 0"
   * in which {@code basicVariable(position)} has coefficient 1 and other basic variables have 0.
   */
  void tableauMultipliers(int position, double[] multipliers);
}
