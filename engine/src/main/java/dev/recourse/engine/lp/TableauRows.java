package dev.recourse.engine.lp;

/** The rows of an optimal simplex tableau, from which cuts are derived. */
public interface TableauRows {
  /** Returns the variable, numbered as in {@link Basis}, of one row of the tableau. */
  int basicVariable(int position);

  /**
   * Writes the weights, by row, of the sum of the equations "row's left side − row's variable = 0"
   * in which {@code basicVariable(position)} has coefficient 1 and other basic variables have 0.
   */
  void tableauMultipliers(int position, double[] multipliers);
}
