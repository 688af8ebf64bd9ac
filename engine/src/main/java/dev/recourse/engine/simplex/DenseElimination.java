package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;

/** The dense end of an LU factorisation, one column at a time, with partial pivoting. */
final class DenseElimination {
  private final LuFactor lu;
  private final int[] rows;

  /** For each pivot so far: the index of its row, and its column of L. */
  private final int[] pivotAt;

  private final double[][] multipliers;
  private int pivots;

  /** Starts on these rows of the LP, none of which has a pivot yet. */
  DenseElimination(LuFactor lu, int[] rows) {
    this.lu = lu;
    this.rows = rows;
    pivotAt = new int[rows.length];
    multipliers = new double[rows.length][];
  }

  /**
   * Takes over a variable's column, with one value for each of the rows. Returns its rank, or −1 if
   * it depends on the columns before it.
   */
  int eliminate(int variable, double[] values) {
    for (int pivot = 0; pivot < pivots; pivot++) {
      double factor = values[pivotAt[pivot]];
      values[pivotAt[pivot]] = 0;
      if (Math.abs(factor) > Tolerances.ROUNDING) {
        lu.upper.collect(rows[pivotAt[pivot]], variable, factor);
        subtract(values, factor, multipliers[pivot]);
      }
    }
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      best = Math.abs(values[k]) > Math.abs(values[best]) ? k : best;
    }
    double pivot = values[best];
    if (!(Math.abs(pivot) > LuElimination.SINGULAR)) {
      return -1;
    }
    values[best] = 0;
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        values[k] /= pivot;
        lu.lower.collect(rows[k], variable, values[k]);
      }
    }
    pivotAt[pivots] = best;
    multipliers[pivots++] = values;
    return lu.addRank(rows[best], pivot);
  }

  private static void subtract(double[] values, double factor, double[] column) {
    for (int k = 0; k < values.length; k++) {
      values[k] -= factor * column[k];
    }
  }
}
