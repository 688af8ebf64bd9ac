package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import java.util.BitSet;

/** A weighted sum of a model's rows and columns, in which a cancelled coefficient reads as zero. */
final class AggregatedRow {
  /** A coefficient this far below the sum of its terms' sizes is what rounding left of zero. */
  private static final double CANCELLED = 1e-12;

  private final LpModel model;
  private final double[] sum;
  private final double[] size;
  private final BitSet touched = new BitSet();

  AggregatedRow(LpModel model) {
    this.model = model;
    sum = new double[model.columns()];
    size = new double[sum.length];
  }

  void clear() {
    for (int column = next(0); column >= 0; column = next(column + 1)) {
      sum[column] = 0;
      size[column] = 0;
    }
    touched.clear();
  }

  /** Adds a multiple of a column, or of a row's left side. Rows are numbered after the columns. */
  void add(int variable, double factor) {
    if (variable < sum.length) {
      addColumn(variable, factor);
      return;
    }
    int row = variable - sum.length;
    for (int entry = 0, end = model.entries(row); entry < end; entry++) {
      addColumn(model.entryColumn(row, entry), factor * model.entryValue(row, entry));
    }
  }

  /** Returns the first column from this one on that has had a term, or −1. */
  int next(int column) {
    return touched.nextSetBit(column);
  }

  double coefficient(int column) {
    return Math.abs(sum[column]) > CANCELLED * size[column] ? sum[column] : 0;
  }

  private void addColumn(int column, double term) {
    if (size[column] == 0) {
      touched.set(column);
    }
    sum[column] += term;
    size[column] += Math.abs(term);
  }
}
