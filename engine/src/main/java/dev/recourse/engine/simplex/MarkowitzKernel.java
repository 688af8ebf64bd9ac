package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * Gaussian elimination on the part of a basis that is not triangular. Each pivot is chosen to cause
 * little fill, among entries that are large enough in their column (Markowitz, 1957; Suhl and Suhl,
 * 1990). Once no pivot is cheap, the rest is eliminated as a dense matrix.
 */
final class MarkowitzKernel {
  /** A pivot has at least this share of its column's largest entry, which limits growth. */
  private static final double THRESHOLD = 0.1;

  /** Searching more rows and columns than this hardly reduces the fill. */
  private static final int MOST_SEARCHED = 4;

  /** A dense step is about this many times as quick, for each entry, as a sparse one. */
  private static final int DENSE_SPEEDUP = 8;

  private final LuFactor lu;
  private final SparseLines columns = new SparseLines();

  /**
   * The columns of each row's entries. Those that have been eliminated stay, and are passed over.
   */
  private final SparseLines rows = new SparseLines();

  private final CountLists columnLists = new CountLists();
  private final CountLists rowLists = new CountLists();
  private final PackedVector multipliers = new PackedVector();

  /** For each column: its variable, whether it is eliminated, and its largest entry or −1. */
  private int[] variables = new int[0];

  private boolean[] done = new boolean[0];
  private double[] largest = new double[0];

  /** For each row: its multiplier in this step or zero, and the last update that has met it. */
  private double[] multiplier = new double[0];

  private int[] metAt = new int[0];
  private int updates;
  private int columnCount;
  private int rowCount;
  private int columnsLeft;
  private int rowsLeft;
  private int pivotRow;
  private int pivotColumn;
  private long leastFill;
  private long work;

  MarkowitzKernel(LuFactor lu) {
    this.lu = lu;
  }

  /** Starts an empty kernel, among so many rows and with at most so many columns. */
  void clear(int allRows, int mostColumns) {
    int most = Math.max(allRows, mostColumns);
    if (variables.length < most) {
      variables = new int[2 * most];
      done = new boolean[2 * most];
      largest = new double[2 * most];
      multiplier = new double[2 * most];
      metAt = new int[2 * most];
    }
    Arrays.fill(metAt, 0, allRows, 0);
    multipliers.reserve(allRows);
    columns.clear();
    rows.clear();
    columnLists.clear(most);
    rowLists.clear(most);
    rowCount = allRows;
    updates = 0;
    columnCount = 0;
    rowsLeft = 0;
    work = 0;
  }

  void addRow(int row, int entries) {
    rows.open(row, 2 * entries);
    rowLists.add(row, entries);
    rowsLeft++;
  }

  void addColumn(int variable, int entries) {
    columns.open(columnCount, 2 * entries);
    columnLists.add(columnCount, entries);
    done[columnCount] = false;
    largest[columnCount] = -1;
    variables[columnCount++] = variable;
    work += 100 + 10L * entries;
  }

  /** Adds an entry to the last column. */
  void addEntry(int row, double value) {
    columns.add(columnCount - 1, row, value);
    rows.add(row, columnCount - 1, 0);
  }

  /** Ranks every column that does not depend on the others, and returns the work that it took. */
  long eliminate(int[] rankOfVariable) {
    columnsLeft = columnCount;
    while (findPivot()) {
      if (leastFill * DENSE_SPEEDUP > (long) rowsLeft * columnsLeft) {
        eliminateDensely(rankOfVariable);
        break;
      }
      rankOfVariable[variables[pivotColumn]] = pivot();
    }
    return work;
  }

  private boolean findPivot() {
    leastFill = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1, most = Math.max(rowsLeft, columnsLeft); count <= most; count++) {
      long unbeatable = (count - 1L) * (count - 1);
      for (int column = columnLists.first[count]; column >= 0; column = columnLists.next[column]) {
        for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
          consider(columns.index[entry], column, entry);
        }
        if (leastFill <= unbeatable
            || (++searched >= MOST_SEARCHED && leastFill < Long.MAX_VALUE)) {
          return true;
        }
      }
      for (int row = rowLists.first[count]; row >= 0; row = rowLists.next[row]) {
        for (int entry = rows.start[row]; entry < rows.end[row]; entry++) {
          if (!done[rows.index[entry]]) {
            consider(row, rows.index[entry], -1);
          }
        }
        if (leastFill <= unbeatable
            || (++searched >= MOST_SEARCHED && leastFill < Long.MAX_VALUE)) {
          return true;
        }
      }
    }
    return leastFill < Long.MAX_VALUE;
  }

  /**
   * Keeps an entry as the pivot if it is the best so far. Its place in the pool is −1 if unknown.
   */
  private void consider(int row, int column, int entry) {
    long fill = (rowLists.count[row] - 1L) * (columnLists.count[column] - 1);
    work += 3;
    if (fill < leastFill) {
      double size = Math.abs(columns.value[entry < 0 ? columns.find(column, row) : entry]);
      if (size > LuElimination.SINGULAR && size >= THRESHOLD * largestIn(column)) {
        leastFill = fill;
        pivotRow = row;
        pivotColumn = column;
      }
    }
  }

  private double largestIn(int column) {
    if (largest[column] < 0) {
      double most = 0;
      for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
        double size = Math.abs(columns.value[entry]);
        most = size > most ? size : most;
      }
      largest[column] = most;
    }
    return largest[column];
  }

  /** Eliminates the chosen pivot, and returns its rank. */
  private int pivot() {
    double pivot = columns.remove(pivotColumn, pivotRow);
    done[pivotColumn] = true;
    columnLists.remove(pivotColumn);
    rowLists.remove(pivotRow);
    columnsLeft--;
    rowsLeft--;
    multipliers.size = 0;
    for (int entry = columns.start[pivotColumn]; entry < columns.end[pivotColumn]; entry++) {
      int row = columns.index[entry];
      rowLists.remove(row);
      rowLists.count[row]--;
      multiplier[row] = columns.value[entry] / pivot;
      multipliers.add(row, multiplier[row]);
      lu.lower.collect(row, variables[pivotColumn], multiplier[row]);
    }
    for (int k = 0; k < rows.size(pivotRow); k++) {
      int column = rows.index[rows.start[pivotRow] + k];
      if (!done[column]) {
        update(column);
      }
    }
    for (int k = 0; k < multipliers.size; k++) {
      int row = multipliers.index[k];
      multiplier[row] = 0;
      rowLists.add(row, rowLists.count[row]);
    }
    return lu.addRank(pivotRow, pivot);
  }

  /** Moves the column's entry in the pivot row to U, and subtracts that row from the others. */
  private void update(int column) {
    double factor = columns.remove(column, pivotRow);
    work += 40 + 3L * (columns.size(column) + multipliers.size);
    if (Math.abs(factor) > Tolerances.ROUNDING) {
      lu.upper.collect(pivotRow, variables[column], factor);
      updates++;
      for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
        int row = columns.index[entry];
        columns.value[entry] -= factor * multiplier[row];
        metAt[row] = updates;
      }
      for (int k = 0; k < multipliers.size; k++) {
        int row = multipliers.index[k];
        if (metAt[row] != updates) {
          columns.add(column, row, -factor * multipliers.value[k]);
          rows.add(row, column, 0);
          rowLists.count[row]++;
        }
      }
    }
    largest[column] = -1;
    columnLists.remove(column);
    columnLists.add(column, columns.size(column));
  }

  /** Eliminates the remaining columns, the shortest first, each on its largest entry. */
  private void eliminateDensely(int[] rankOfVariable) {
    int[] left = new int[rowsLeft];
    int[] slot = metAt;
    for (int row = 0, found = 0; row < rowCount; row++) {
      if (lu.rankOfRow[row] < 0) {
        slot[row] = found;
        left[found++] = row;
      }
    }
    DenseElimination dense = new DenseElimination(lu, left);
    for (int count = 1; count <= rowsLeft; count++) {
      for (int column = columnLists.first[count]; column >= 0; column = columnLists.next[column]) {
        double[] values = new double[rowsLeft];
        for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
          values[slot[columns.index[entry]]] = columns.value[entry];
        }
        rankOfVariable[variables[column]] = dense.eliminate(variables[column], values);
      }
    }
    work += (long) rowsLeft * columnsLeft * (5 + rowsLeft / 8);
  }
}
