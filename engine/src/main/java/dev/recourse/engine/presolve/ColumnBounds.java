package dev.recourse.engine.presolve;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;

/**
 * The bounds of a reduced LP's columns: the tightest of each column's own and those of the rows
 * that bound it. It remembers which row gave each, since that row gets the column's reduced cost as
 * its dual value.
 */
final class ColumnBounds {
  /** A column whose bounds from two sources cross, or −1, and by how much they do. */
  int crossed = -1;

  double crossing;

  private final LpModel model;
  private final LpModel reduced;
  private final Reduction reduction;

  /** The row that gave each bound, or −1 for the column's own. */
  private final int[] lowerRow;

  private final int[] upperRow;
  private final boolean[] isStale;
  private final int[] stale;
  private int staleCount;

  ColumnBounds(LpModel model, LpModel reduced, Reduction reduction) {
    this.model = model;
    this.reduced = reduced;
    this.reduction = reduction;
    lowerRow = new int[model.columns()];
    upperRow = new int[lowerRow.length];
    isStale = new boolean[lowerRow.length];
    stale = new int[lowerRow.length];
  }

  void markStale(int column) {
    if (!isStale[column]) {
      isStale[column] = true;
      stale[staleCount++] = column;
    }
  }

  /** Brings the stale bounds up to date, or stops at a column whose bounds cross. */
  void update() {
    crossed = -1;
    while (staleCount > 0 && update(stale[staleCount - 1])) {
      isStale[stale[--staleCount]] = false;
    }
  }

  /** Returns the row whose bound holds back a column with this reduced cost, or −1. */
  int bindingRow(int column, double reducedCost) {
    return reducedCost > 0 ? lowerRow[column] : reducedCost < 0 ? upperRow[column] : -1;
  }

  /** Returns a row's multiplier in the proof that the bounds of {@link #crossed} cannot be met. */
  double crossingMultiplier(int row) {
    int sign = row == lowerRow[crossed] ? 1 : row == upperRow[crossed] ? -1 : 0;
    return sign == 0 || crossing == 0 ? 0 : sign / reduction.boundEntry[row];
  }

  private boolean update(int column) {
    double lower = model.lower(column);
    double upper = model.upper(column);
    boolean crossedInModel = lower > upper;
    lowerRow[column] = -1;
    upperRow[column] = -1;
    for (int row = reduction.firstBoundRow[column]; row >= 0; row = reduction.nextBoundRow[row]) {
      double entry = reduction.boundEntry[row];
      double first = (model.rowLower(row) - reduction.fixedActivity[row]) / entry;
      double second = (model.rowUpper(row) - reduction.fixedActivity[row]) / entry;
      crossedInModel |= model.rowLower(row) > model.rowUpper(row);
      if ((entry > 0 ? first : second) > lower) {
        lower = entry > 0 ? first : second;
        lowerRow[column] = row;
      }
      if ((entry > 0 ? second : first) < upper) {
        upper = entry > 0 ? second : first;
        upperRow[column] = row;
      }
    }
    if (crossedInModel || lower - upper > tolerance(column, lower)) {
      crossed = column;
      crossing = crossedInModel ? 0 : lower - upper;
      return false;
    }
    if (lower > upper) {
      // A row may be missed within the tolerance, and a column's own bound may not.
      lower = lowerRow[column] < 0 ? lower : Math.max(upper, model.lower(column));
      upper = lower;
    }
    reduced.setColumnBounds(reduction.columnIndex[column], lower, upper);
    return true;
  }

  private double tolerance(int column, double size) {
    return Tolerances.PRIMAL / Math.max(1, model.leverage(column))
        + Tolerances.ROUNDING * Math.abs(size);
  }
}
