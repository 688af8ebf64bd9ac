package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;

/**
 * A weighted sum of a few of the equations "row's left side − row's variable = 0", as a list of
 * terms whose sum is zero. Its cost depends on its own length only, and not on the model's width.
 */
final class RowCombination {
  /** A coefficient this far below the sum of its terms' sizes is what rounding left of zero. */
  private static final double CANCELLED = 1e-14;

  private final SeparationProblem problem;
  private final int[] variables;
  private final double[] sum;
  private final double[] size;
  private int terms;

  RowCombination(SeparationProblem problem) {
    this.problem = problem;
    variables = new int[problem.value.length];
    sum = new double[variables.length];
    size = new double[variables.length];
  }

  void clear() {
    while (terms > 0) {
      int variable = variables[--terms];
      sum[variable] = 0;
      size[variable] = 0;
    }
  }

  void addRow(int row, double weight) {
    LpModel model = problem.model;
    for (int entry = 0, end = model.entries(row); entry < end; entry++) {
      add(model.entryColumn(row, entry), weight * model.entryValue(row, entry));
    }
    add(problem.columns + row, -weight);
  }

  boolean hasRow(int row) {
    return size[problem.columns + row] > 0;
  }

  /** Returns the number of terms, in the order of their arrival and with the cancelled ones. */
  int terms() {
    return terms;
  }

  int variable(int term) {
    return variables[term];
  }

  double coefficient(int variable) {
    return Math.abs(sum[variable]) > CANCELLED * size[variable] ? sum[variable] : 0;
  }

  private void add(int variable, double term) {
    if (size[variable] == 0 && term != 0) {
      variables[terms++] = variable;
    }
    sum[variable] += term;
    size[variable] += Math.abs(term);
  }
}
