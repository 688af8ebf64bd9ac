package dev.recourse.engine.simplex;

import java.util.Arrays;

/**
 * Computes an {@link LuFactor} afresh. Slacks, and then columns and rows with a single entry left,
 * are pivots that need no arithmetic. They are most of an LP's basis, and the rest is the
 * <em>kernel</em>.
 */
final class LuElimination {
  /** A scaled column whose entries have all fallen below this depends on the others. */
  static final double SINGULAR = 1e-10;

  /** The rank of each variable that was offered, or −1 if it depends on the others. */
  int[] rankOfVariable = new int[0];

  private final ScaledLp lp;
  private final LuFactor lu;
  private final MarkowitzKernel kernel;

  /** For each row, the offered columns that have an entry in it. */
  private final SparseLines pattern = new SparseLines();

  /** The entries that each column and row has left, and a stack of those that are down to one. */
  private int[] columnCount = new int[0];

  private int[] rowCount = new int[0];
  private int[] singletons = new int[0];
  private int waiting;

  LuElimination(ScaledLp lp, LuFactor lu) {
    this.lp = lp;
    this.lu = lu;
    kernel = new MarkowitzKernel(lu);
  }

  /**
   * Factors the first {@code count} of {@code offered}, however many they are. A row that is left
   * without a pivot gets its slack. Returns the work that it took.
   */
  long factor(int[] offered, int count) {
    reserve();
    lu.clear(lp.rows);
    for (int k = 0; k < count; k++) {
      int variable = offered[k];
      rankOfVariable[variable] = variable < lp.columns ? -1 : lu.addRank(variable - lp.columns, -1);
    }
    countEntries(offered, count);
    while (waiting > 0) {
      int singleton = singletons[--waiting];
      if (singleton >= 0) {
        pivotOnColumn(singleton);
      } else {
        pivotOnRow(~singleton);
      }
    }
    long work = eliminateKernel(offered, count);
    for (int row = 0; row < lp.rows; row++) {
      if (lu.rankOfRow[row] < 0) {
        rankOfVariable[lp.columns + row] = lu.addRank(row, -1);
      }
    }
    int entries =
        lu.lower.arrange(lp.rows, lu.rankOfRow, rankOfVariable)
            + lu.upper.arrange(lp.rows, lu.rankOfRow, rankOfVariable);
    return 2 * work + 1000 + 80L * lp.rows + 50L * entries;
  }

  private void countEntries(int[] offered, int count) {
    Arrays.fill(rowCount, 0, lp.rows, 0);
    for (int k = 0; k < count; k++) {
      int column = offered[k];
      if (column < lp.columns) {
        int entries = 0;
        for (int entry = lp.columnStart[column]; entry < lp.columnEnd[column]; entry++) {
          if (isActive(entry)) {
            rowCount[lp.columnRow[entry]]++;
            entries++;
          }
        }
        columnCount[column] = entries;
      }
    }
    pattern.clear();
    for (int row = 0; row < lp.rows; row++) {
      pattern.open(row, rowCount[row]);
      if (rowCount[row] == 1) {
        singletons[waiting++] = ~row;
      }
    }
    for (int k = 0; k < count; k++) {
      int column = offered[k];
      if (column < lp.columns) {
        for (int entry = lp.columnStart[column]; entry < lp.columnEnd[column]; entry++) {
          if (isActive(entry)) {
            pattern.add(lp.columnRow[entry], column, lp.columnValue[entry]);
          }
        }
        if (columnCount[column] == 1) {
          singletons[waiting++] = column;
        }
      }
    }
  }

  private boolean isActive(int entry) {
    return lu.rankOfRow[lp.columnRow[entry]] < 0 && lp.columnValue[entry] != 0;
  }

  private void pivotOnColumn(int column) {
    if (rankOfVariable[column] < 0 && columnCount[column] == 1) {
      int entry = lp.columnStart[column];
      while (!isActive(entry)) {
        entry++;
      }
      pivot(lp.columnRow[entry], column, lp.columnValue[entry]);
    }
  }

  private void pivotOnRow(int row) {
    if (lu.rankOfRow[row] < 0 && rowCount[row] == 1) {
      int entry = pattern.start[row];
      while (rankOfVariable[pattern.index[entry]] >= 0) {
        entry++;
      }
      pivot(row, pattern.index[entry], pattern.value[entry]);
    }
  }

  /** Takes a pivot that is alone in its row or its column, so that no other entry changes. */
  private void pivot(int row, int column, double pivot) {
    if (Math.abs(pivot) <= SINGULAR) {
      return;
    }
    for (int entry = lp.columnStart[column]; entry < lp.columnEnd[column]; entry++) {
      int other = lp.columnRow[entry];
      double value = lp.columnValue[entry];
      if (other == row || value == 0) {
        continue;
      }
      if (lu.rankOfRow[other] >= 0) {
        lu.upper.collect(other, column, value);
      } else {
        lu.lower.collect(other, column, value / pivot);
        if (--rowCount[other] == 1) {
          singletons[waiting++] = ~other;
        }
      }
    }
    rankOfVariable[column] = lu.addRank(row, pivot);
    for (int entry = pattern.start[row]; entry < pattern.end[row]; entry++) {
      int other = pattern.index[entry];
      if (--columnCount[other] == 1 && rankOfVariable[other] < 0) {
        singletons[waiting++] = other;
      }
    }
  }

  private long eliminateKernel(int[] offered, int count) {
    if (lu.size == lp.rows) {
      return 0;
    }
    kernel.clear(lp.rows, count);
    for (int row = 0; row < lp.rows; row++) {
      if (lu.rankOfRow[row] < 0) {
        kernel.addRow(row, rowCount[row]);
      }
    }
    for (int k = 0; k < count; k++) {
      int column = offered[k];
      if (rankOfVariable[column] < 0) {
        kernel.addColumn(column, columnCount[column]);
        for (int entry = lp.columnStart[column]; entry < lp.columnEnd[column]; entry++) {
          if (isActive(entry)) {
            kernel.addEntry(lp.columnRow[entry], lp.columnValue[entry]);
          } else if (lp.columnValue[entry] != 0) {
            lu.upper.collect(lp.columnRow[entry], column, lp.columnValue[entry]);
          }
        }
      }
    }
    return kernel.eliminate(rankOfVariable);
  }

  private void reserve() {
    if (rankOfVariable.length < lp.variables()) {
      int capacity = 2 * lp.variables();
      rankOfVariable = new int[capacity];
      columnCount = new int[capacity];
      rowCount = new int[capacity];
      singletons = new int[capacity];
    }
  }
}
