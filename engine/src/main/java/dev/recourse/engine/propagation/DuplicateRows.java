package dev.recourse.engine.propagation;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Finds rows that are multiples of earlier ones, and gives the earlier row the tighter sides. */
final class DuplicateRows {
  private DuplicateRows() {}

  /** Returns the rows that are no longer needed. */
  static BitSet merge(LpModel model) {
    BitSet merged = new BitSet();
    Map<SparseVector, Integer> firstWithShape = new HashMap<>();
    for (int row = 0; row < model.rows(); row++) {
      double leading = leadingEntry(model, row);
      if (leading == 0) {
        continue;
      }
      SparseVector.Builder shape = new SparseVector.Builder();
      for (int entry = 0; entry < model.entries(row); entry++) {
        shape.add(model.entryColumn(row, entry), model.entryValue(row, entry) / leading);
      }
      Integer first = firstWithShape.putIfAbsent(shape.build(), row);
      if (first != null && mergeInto(model, first, row, leadingEntry(model, first) / leading)) {
        merged.set(row);
      }
    }
    return merged;
  }

  private static boolean mergeInto(LpModel model, int kept, int row, double factor) {
    double first = factor * model.rowLower(row) + 0.0;
    double second = factor * model.rowUpper(row) + 0.0;
    double lower = Math.max(model.rowLower(kept), Math.min(first, second));
    double upper = Math.min(model.rowUpper(kept), Math.max(first, second));
    // Sides may cross by rounding alone, which the LP can judge, and a row that is much smaller
    // than its duplicate would be held to a looser tolerance. Both rows then stay.
    if (lower > upper || Math.abs(factor) * Tolerances.LARGE < 1) {
      return false;
    }
    model.setRowBounds(kept, lower, upper);
    return true;
  }

  private static double leadingEntry(LpModel model, int row) {
    for (int entry = 0; entry < model.entries(row); entry++) {
      if (model.entryValue(row, entry) != 0) {
        return model.entryValue(row, entry);
      }
    }
    return 0;
  }
}
