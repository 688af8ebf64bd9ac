package dev.recourse.engine.mip;

import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;

/** Changes to column bounds, kept so that they can be undone in reverse order. */
final class BoundTrail {
  private final LpModel model;
  private int[] columns = new int[64];
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private int size;

  BoundTrail(LpModel model) {
    this.model = model;
  }

  /** Returns a mark for {@link #undoTo}. */
  int mark() {
    return size;
  }

  void set(int column, double newLower, double newUpper) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      lower = Arrays.copyOf(lower, 2 * size);
      upper = Arrays.copyOf(upper, 2 * size);
    }
    columns[size] = column;
    lower[size] = model.lower(column);
    upper[size++] = model.upper(column);
    model.setColumnBounds(column, newLower, newUpper);
  }

  void undoTo(int mark) {
    while (size > mark) {
      size--;
      model.setColumnBounds(columns[size], lower[size], upper[size]);
    }
  }
}
