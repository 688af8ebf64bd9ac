package dev.recourse.engine.propagation;

import dev.recourse.engine.lp.LpModel;
import java.util.stream.IntStream;

/** The non-zero entries and the sides of a model's first rows, stored by row and by column. */
final class RowSnapshot {
  final double[] rowLower;
  final double[] rowUpper;

  /** A row's entries run from its own start to that of the next row. */
  final int[] rowStart;

  final int[] columnOf;
  final double[] valueInRow;

  /** A column's entries run from its own start to that of the next column. */
  final int[] columnStart;

  final int[] rowOf;
  final boolean[] isPositiveInColumn;

  RowSnapshot(LpModel model, int rows) {
    rowLower = new double[rows];
    rowUpper = new double[rows];
    rowStart = new int[rows + 1];
    columnStart = new int[model.columns() + 1];
    int stored = IntStream.range(0, rows).map(model::entries).sum();
    columnOf = new int[stored];
    valueInRow = new double[stored];
    rowOf = new int[stored];
    isPositiveInColumn = new boolean[stored];
    for (int row = 0; row < rows; row++) {
      copyRow(model, row);
    }
    for (int column = 0; column < model.columns(); column++) {
      columnStart[column + 1] += columnStart[column];
    }
    int[] next = columnStart.clone();
    for (int row = 0; row < rows; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int place = next[columnOf[entry]]++;
        rowOf[place] = row;
        isPositiveInColumn[place] = valueInRow[entry] > 0;
      }
    }
  }

  private void copyRow(LpModel model, int row) {
    rowLower[row] = model.rowLower(row);
    rowUpper[row] = model.rowUpper(row);
    int end = rowStart[row];
    for (int entry = 0; entry < model.entries(row); entry++) {
      if (model.entryValue(row, entry) != 0) {
        columnOf[end] = model.entryColumn(row, entry);
        columnStart[columnOf[end] + 1]++;
        valueInRow[end++] = model.entryValue(row, entry);
      }
    }
    rowStart[row + 1] = end;
  }
}
