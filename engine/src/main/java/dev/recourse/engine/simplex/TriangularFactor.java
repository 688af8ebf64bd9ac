package dev.recourse.engine.simplex;

import java.util.Arrays;

/** The entries of a triangular matrix off its diagonal, both by column and by row. */
final class TriangularFactor {
  final SparseLines columns = new SparseLines();
  final SparseLines rows = new SparseLines();

  /** The entries that an elimination has found so far, under its own numbers. */
  private int[] foundRow = new int[16];

  private int[] foundColumn = new int[16];
  private double[] foundValue = new double[16];
  private int found;
  private int[] rowCount = new int[0];
  private int[] columnCount = new int[0];

  /** Takes note of an entry whose row and column may have no rank yet. */
  void collect(int row, int column, double value) {
    if (found == foundRow.length) {
      foundRow = Arrays.copyOf(foundRow, 2 * found);
      foundColumn = Arrays.copyOf(foundColumn, 2 * found);
      foundValue = Arrays.copyOf(foundValue, 2 * found);
    }
    foundRow[found] = row;
    foundColumn[found] = column;
    foundValue[found++] = value;
  }

  /**
   * Replaces the matrix by the collected entries, and returns their number. Those in a column whose
   * rank is negative are left out.
   */
  int arrange(int size, int[] rankOfRow, int[] rankOfColumn) {
    if (rowCount.length < size) {
      rowCount = new int[2 * size];
      columnCount = new int[2 * size];
    }
    Arrays.fill(rowCount, 0, size, 0);
    Arrays.fill(columnCount, 0, size, 0);
    int kept = 0;
    for (int k = 0; k < found; k++) {
      int row = rankOfRow[foundRow[k]];
      int column = rankOfColumn[foundColumn[k]];
      if (column >= 0) {
        rowCount[row]++;
        columnCount[column]++;
        foundRow[kept] = row;
        foundColumn[kept] = column;
        foundValue[kept++] = foundValue[k];
      }
    }
    rows.clear();
    columns.clear();
    for (int rank = 0; rank < size; rank++) {
      open(rank, rowCount[rank], columnCount[rank]);
    }
    for (int k = 0; k < kept; k++) {
      add(foundRow[k], foundColumn[k], foundValue[k]);
    }
    found = 0;
    return kept;
  }

  /** Starts the row and the column of a new rank, with room for so many entries. */
  void open(int rank, int inRow, int inColumn) {
    rows.open(rank, inRow);
    columns.open(rank, inColumn);
  }

  void add(int row, int column, double value) {
    rows.add(row, column, value);
    columns.add(column, row, value);
  }
}
