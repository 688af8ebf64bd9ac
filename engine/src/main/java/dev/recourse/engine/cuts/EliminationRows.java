package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;

/** For each continuous column that is off its bounds, the rows that can cancel it in a sum. */
final class EliminationRows {
  private static final int[] NONE = {};

  private final SeparationProblem problem;
  private final int[][] rowsOf;

  EliminationRows(SeparationProblem problem, VariableBounds bounds) {
    this.problem = problem;
    LpModel model = problem.model;
    boolean[] inner = new boolean[problem.columns];
    for (int column = 0; column < inner.length; column++) {
      inner[column] = !problem.integer[column] && bounds.room(column) > 0;
    }
    int[] counts = new int[problem.columns];
    rowsOf = new int[problem.value.length][];
    Arrays.fill(rowsOf, NONE);
    // Equations come first, since they bring no slack into the sum.
    for (boolean equations : new boolean[] {true, false}) {
      for (int row = 0; row < model.rows(); row++) {
        if (equations != (model.rowLower(row) == model.rowUpper(row)) || isVariableBound(row)) {
          continue;
        }
        for (int entry = 0; entry < model.entries(row); entry++) {
          int column = model.entryColumn(row, entry);
          if (inner[column] && model.entryValue(row, entry) != 0) {
            if (counts[column] == rowsOf[column].length) {
              rowsOf[column] = Arrays.copyOf(rowsOf[column], 2 * counts[column] + 2);
            }
            rowsOf[column][counts[column]++] = row;
          }
        }
      }
    }
    for (int column = 0; column < counts.length; column++) {
      if (counts[column] < rowsOf[column].length) {
        rowsOf[column] = Arrays.copyOf(rowsOf[column], counts[column]);
      }
    }
  }

  int[] of(int variable) {
    return rowsOf[variable];
  }

  /** Returns whether a row is like x ≤ M·y with y binary, which is substituted and not summed. */
  boolean isVariableBound(int row) {
    LpModel model = problem.model;
    if (model.entries(row) != 2) {
      return false;
    }
    int first = model.entryColumn(row, 0);
    int second = model.entryColumn(row, 1);
    int control = problem.integer[first] ? first : second;
    double constant = Math.min(Math.abs(model.rowLower(row)), Math.abs(model.rowUpper(row)));
    return problem.integer[first] != problem.integer[second]
        && problem.upper[control] - problem.lower[control] <= 1
        && constant == 0;
  }
}
