package dev.recourse.engine.presolve;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * Which rows and columns an LP can do without. These are fixed columns, rows that only bound one
 * column, and free columns in one row together with that row. None of that depends on the rows'
 * bounds, so it holds as they change.
 */
final class Reduction {
  /** A free column that only defines its row's activity, as a total of costs often does. */
  record Substitution(int row, int column, double entry) {}

  /**
   * An entry beyond this, or below its reciprocal, is a big M. Dividing by it would move
   * tolerances.
   */
  private static final double WIDEST_ENTRY = 1e3;

  /** For each column and each row, its index in the reduced LP or −1. */
  final int[] columnIndex;

  final int[] rowIndex;

  /** For each row that is a bound, its column and its entry. The column is −1 for other rows. */
  final int[] boundedColumn;

  final double[] boundEntry;

  /** The rows that bound each column, as a list that ends in −1. */
  final int[] firstBoundRow;

  final int[] nextBoundRow;

  /** What the fixed columns add to each row. */
  final double[] fixedActivity;

  final BitSet fixed = new BitSet();

  /** A later one's row has no entry in the column of an earlier one. */
  final List<Substitution> substitutions = new ArrayList<>();

  private final LpModel model;
  private final BitSet removedRows = new BitSet();
  private final BitSet removedColumns = new BitSet();

  /** Reduces the first {@code rows} rows, and the columns, except those that are to be kept. */
  Reduction(LpModel model, int rows, BitSet keptRows, BitSet keptColumns) {
    this.model = model;
    int columns = model.columns();
    boundedColumn = filled(rows);
    boundEntry = new double[rows];
    firstBoundRow = filled(columns);
    nextBoundRow = new int[rows];
    fixedActivity = new double[rows];
    for (int column = keptColumns.nextClearBit(0);
        column < columns;
        column = keptColumns.nextClearBit(column + 1)) {
      fixed.set(
          column,
          model.lower(column) == model.upper(column) && Double.isFinite(model.lower(column)));
    }
    removedColumns.or(fixed);
    for (int row = 0; row < rows; row++) {
      readRow(row, keptRows.get(row));
    }
    substitute(rows, keptRows, keptColumns);
    columnIndex = indices(columns, removedColumns);
    rowIndex = indices(rows, removedRows);
  }

  int removedRows() {
    return removedRows.cardinality();
  }

  boolean isEmpty() {
    return removedRows.isEmpty() && removedColumns.isEmpty();
  }

  private void readRow(int row, boolean kept) {
    Sum activity = Sum.of(0);
    int movable = 0;
    int last = -1;
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      if (fixed.get(column)) {
        activity.addProduct(model.entryValue(row, entry), model.lower(column));
      } else if (model.entryValue(row, entry) != 0) {
        movable++;
        last = entry;
      }
    }
    fixedActivity[row] = activity.getAsDouble();
    if (movable == 1 && !kept && isOrdinary(model.entryValue(row, last))) {
      int column = model.entryColumn(row, last);
      removedRows.set(row);
      boundedColumn[row] = column;
      boundEntry[row] = model.entryValue(row, last);
      nextBoundRow[row] = firstBoundRow[column];
      firstBoundRow[column] = row;
    }
  }

  /**
   * Taking a row out can leave another free column in one row only, so this follows such chains.
   */
  private void substitute(int rows, BitSet keptRows, BitSet keptColumns) {
    int[] count = new int[model.columns()];
    // While a column has one row left, the exclusive or of its rows is that row.
    int[] onlyRow = new int[count.length];
    for (int row = 0; row < rows; row++) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        count[model.entryColumn(row, entry)]++;
        onlyRow[model.entryColumn(row, entry)] ^= row;
      }
    }
    Deque<Integer> waiting = new ArrayDeque<>();
    IntStream.range(0, count.length).filter(this::isFree).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      int column = waiting.remove();
      int row = onlyRow[column];
      if (count[column] == 1
          && !keptColumns.get(column)
          && !keptRows.get(row)
          && !removedRows.get(row)
          && isOrdinary(model.coefficient(row, column))
          && model.largestEntry(row) <= Tolerances.LARGE) {
        substitutions.add(new Substitution(row, column, model.coefficient(row, column)));
        removedRows.set(row);
        removedColumns.set(column);
        for (int entry = 0; entry < model.entries(row); entry++) {
          int other = model.entryColumn(row, entry);
          onlyRow[other] ^= row;
          if (--count[other] == 1 && isFree(other)) {
            waiting.add(other);
          }
        }
      }
    }
  }

  private boolean isFree(int column) {
    return model.lower(column) == Double.NEGATIVE_INFINITY
        && model.upper(column) == Double.POSITIVE_INFINITY;
  }

  private static boolean isOrdinary(double entry) {
    return Math.abs(entry) <= WIDEST_ENTRY && Math.abs(entry) * WIDEST_ENTRY >= 1;
  }

  private static int[] indices(int size, BitSet removed) {
    int[] indices = new int[size];
    for (int old = 0, kept = 0; old < size; old++) {
      indices[old] = removed.get(old) ? -1 : kept++;
    }
    return indices;
  }

  private static int[] filled(int size) {
    int[] none = new int[size];
    Arrays.fill(none, -1);
    return none;
  }
}
