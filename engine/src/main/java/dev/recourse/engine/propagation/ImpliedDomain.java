package dev.recourse.engine.propagation;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Bounds that every solution of a model keeps. Those of continuous columns may be tighter than the
 * model's own, where they would only make the LP more degenerate.
 */
final class ImpliedDomain {
  final double[] lower;
  final double[] upper;
  final BitSet integers;

  ImpliedDomain(LpModel model, BitSet integers) {
    this.integers = integers;
    lower = new double[model.columns()];
    upper = new double[model.columns()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** Takes the model's bounds where they are tighter, and returns false if any then cross. */
  boolean readFrom(LpModel model) {
    for (int column = 0; column < lower.length; column++) {
      double low = model.lower(column);
      double high = model.upper(column);
      if (integers.get(column)) {
        lower[column] = Math.max(lower[column], Tolerances.roundUp(low));
        upper[column] = Math.min(upper[column], Tolerances.roundDown(high));
      } else {
        // An implied bound may pass one of the model's by rounding, and then stops at it.
        lower[column] = Math.max(Math.min(lower[column], high), low);
        upper[column] = Math.min(Math.max(upper[column], low), high);
      }
      if (lower[column] > upper[column]) {
        return false;
      }
    }
    return true;
  }

  /** Gives the model the bounds of the integer columns, and returns how many columns changed. */
  int writeIntegersTo(LpModel model) {
    int changed = 0;
    for (int column = integers.nextSetBit(0);
        column >= 0;
        column = integers.nextSetBit(column + 1)) {
      if (lower[column] != model.lower(column) || upper[column] != model.upper(column)) {
        model.setColumnBounds(column, lower[column], upper[column]);
        changed++;
      }
    }
    return changed;
  }

  boolean isBinary(int column) {
    return lower[column] == 0 && upper[column] == 1 && integers.get(column);
  }
}
