package dev.recourse.engine.mip;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.util.stream.IntStream;

/**
 * An integer program without the columns that a cutoff fixes, so that its nodes are far cheaper.
 * Its last column is fixed at 1 and carries the cost of those that were removed.
 */
final class ReducedMip {
  final LpModel model = new LpModel();

  /** The original index of each column that is kept, and the values of those that are fixed. */
  private final int[] origins;

  private final double[] fixedValues;

  /**
   * Reduces an LP that is solved, and whose column bounds have been tightened since.
   *
   * @param room how far the cost may rise above the LP's optimum
   */
  ReducedMip(LpSolver lp, double room) {
    LpModel whole = lp.model();
    fixedValues = new double[whole.columns()];
    int[] places = new int[whole.columns()];
    double fixedCost = 0;
    for (int column = 0; column < places.length; column++) {
      if (whole.lower(column) == whole.upper(column)) {
        places[column] = -1;
        fixedValues[column] = whole.lower(column);
        fixedCost += whole.cost(column) * fixedValues[column];
      } else {
        places[column] =
            model.addColumn(whole.cost(column), whole.lower(column), whole.upper(column));
      }
    }
    origins = IntStream.range(0, places.length).filter(column -> places[column] >= 0).toArray();
    model.addColumn(fixedCost, 1, 1);
    for (int row = 0; row < whole.rows(); row++) {
      addRow(whole, row, places, lp.dual(row), room);
    }
  }

  /** Returns the flags of the columns that are here. */
  boolean[] select(boolean[] flags) {
    boolean[] selected = new boolean[model.columns()];
    for (int column = 0; column < origins.length; column++) {
      selected[column] = flags[origins[column]];
    }
    return selected;
  }

  /** Writes the whole program's solution that a solution here stands for. */
  void expand(double[] solution, double[] whole) {
    System.arraycopy(fixedValues, 0, whole, 0, fixedValues.length);
    for (int column = 0; column < origins.length; column++) {
      whole[origins[column]] = solution[column];
    }
  }

  private void addRow(LpModel whole, int row, int[] places, double dual, double room) {
    SparseVector.Builder builder = new SparseVector.Builder();
    for (int entry = 0; entry < whole.entries(row); entry++) {
      int place = places[whole.entryColumn(row, entry)];
      if (place >= 0) {
        builder.add(place, whole.entryValue(row, entry));
      }
    }
    SparseVector terms = builder.build();
    double fixed = whole.activity(row, fixedValues);
    double lower = whole.rowLower(row) - fixed;
    double upper = whole.rowUpper(row) - fixed;
    // Moving a row off its bound costs its dual value for each unit, so the room limits the move.
    if (dual > Tolerances.CHECK && Double.isFinite(lower)) {
      upper = Math.min(upper, lower + room / dual);
    } else if (dual < -Tolerances.CHECK && Double.isFinite(upper)) {
      lower = Math.max(lower, upper + room / dual);
    }
    if (terms.size() > 0 || lower > 0 || upper < 0) {
      model.addRow(terms, lower, upper);
    }
  }
}
