package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * A linear program that can be edited: minimise c·x with bounds on x and on each row of Ax.
 *
 * <p>A missing bound is an infinity. At most one solver is attached at a time, and it is told of
 * each edit so that its next solve starts warm. An entry that is set to zero stays stored.
 */
public final class LpModel {
  /** Is told of each edit after it is made, unless a method says otherwise. */
  public interface Observer {
    void columnBoundsChanged(int column);

    void rowBoundsChanged(int row);

    void costChanged(int column);

    void coefficientChanged(int row, int column, double value);

    /** Called before the rows go. Added rows and columns show in the model's counts. */
    void removingRows(BitSet rows);

    /** Called before the columns go. */
    void removingColumns(BitSet columns);
  }

  private static final class Row {
    int[] columns;
    double[] values;
    int size;
    double lower;
    double upper;

    /** The size of the largest entry, or zero where it has to be found again. */
    double largest;

    Row(int capacity) {
      columns = new int[capacity];
      values = new double[capacity];
    }

    /** Gives each column its new index, and drops those whose index is negative. */
    void renumber(int[] index) {
      int kept = 0;
      for (int entry = 0; entry < size; entry++) {
        if (index[columns[entry]] >= 0) {
          columns[kept] = index[columns[entry]];
          values[kept++] = values[entry];
        }
      }
      size = kept;
      largest = 0;
    }

    void insert(int entry, int column, double value) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size + 1);
        values = Arrays.copyOf(values, 2 * size + 1);
      }
      System.arraycopy(columns, entry, columns, entry + 1, size - entry);
      System.arraycopy(values, entry, values, entry + 1, size - entry);
      columns[entry] = column;
      values[entry] = value;
      size++;
      largest = 0;
    }
  }

  private Row[] rows = new Row[8];
  private int rowCount;
  private double[] cost = new double[8];
  private double[] lower = new double[8];
  private double[] upper = new double[8];
  private double[] leverage = new double[8];
  private int columnCount;
  private @Nullable Observer observer;

  /** Returns an independent copy with no solver attached. */
  public LpModel copy() {
    LpModel copy = new LpModel();
    for (int column = 0; column < columnCount; column++) {
      copy.addColumn(cost[column], lower[column], upper[column]);
    }
    for (int row = 0; row < rowCount; row++) {
      copy.addRow(row(row), rowLower(row), rowUpper(row));
    }
    return copy;
  }

  /** Returns a copy in which nothing costs anything. */
  public LpModel withoutCosts() {
    LpModel copy = copy();
    Arrays.fill(copy.cost, 0);
    return copy;
  }

  /**
   * Returns a copy in which each row has an entry of size one or more. The tolerance of a MIP
   * solver is absolute, and would swallow a row of tiny coefficients.
   */
  public LpModel withSmallRowsEnlarged() {
    LpModel copy = copy();
    for (int index = 0; index < rowCount; index++) {
      Row row = copy.rows[index];
      double largest = largestEntry(index);
      if (largest > 0 && largest < 1) {
        double factor = Math.scalb(1.0, -Math.getExponent(largest));
        Arrays.setAll(row.values, entry -> factor * row.values[entry]);
        row.lower *= factor;
        row.upper *= factor;
        row.largest = 0;
      }
    }
    return copy;
  }

  /** Attaches a solver in place of the last one, or detaches it. */
  public void observe(@Nullable Observer observer) {
    this.observer = observer;
  }

  /** Returns a size that no entry or cost of the column exceeds, or has ever exceeded. */
  public double leverage(int column) {
    return leverage[column];
  }

  public int rows() {
    return rowCount;
  }

  public int columns() {
    return columnCount;
  }

  public double cost(int column) {
    return cost[column];
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  public double rowLower(int row) {
    return rows[row].lower;
  }

  public double rowUpper(int row) {
    return rows[row].upper;
  }

  /** Returns how many entries the row stores. They are in increasing order of column. */
  public int entries(int row) {
    return rows[row].size;
  }

  public int entryColumn(int row, int entry) {
    return rows[row].columns[entry];
  }

  public double entryValue(int row, int entry) {
    return rows[row].values[entry];
  }

  /** Returns the size of the row's largest entry. */
  public double largestEntry(int row) {
    Row terms = rows[row];
    if (terms.largest == 0) {
      double largest = 0;
      for (int entry = 0; entry < terms.size; entry++) {
        largest = Math.max(largest, Math.abs(terms.values[entry]));
      }
      terms.largest = largest;
    }
    return terms.largest;
  }

  public double coefficient(int row, int column) {
    int entry = Arrays.binarySearch(rows[row].columns, 0, rows[row].size, column);
    return entry < 0 ? 0 : rows[row].values[entry];
  }

  public SparseVector row(int row) {
    SparseVector.Builder builder = new SparseVector.Builder();
    for (int entry = 0; entry < entries(row); entry++) {
      builder.add(entryColumn(row, entry), entryValue(row, entry));
    }
    return builder.build();
  }

  /** Returns the row's left side at {@code point}. */
  public double activity(int row, double[] point) {
    Row terms = rows[row];
    double sum = 0;
    for (int entry = 0; entry < terms.size; entry++) {
      sum += terms.values[entry] * point[terms.columns[entry]];
    }
    return sum;
  }

  /** Returns what rounding took from a row's {@code activity}, or zero if it has no large entry. */
  public double lostInActivity(int row, double[] point, double activity) {
    if (largestEntry(row) <= Tolerances.LARGE) {
      return 0;
    }
    Sum sum = Sum.of(-activity);
    for (int entry = 0; entry < entries(row); entry++) {
      sum.addProduct(entryValue(row, entry), point[entryColumn(row, entry)]);
    }
    return sum.getAsDouble();
  }

  /** Returns whether some row or column has its lower bound above its upper one. */
  public boolean hasCrossedBounds() {
    for (int column = 0; column < columnCount; column++) {
      if (lower[column] > upper[column]) {
        return true;
      }
    }
    for (int row = 0; row < rowCount; row++) {
      if (rows[row].lower > rows[row].upper) {
        return true;
      }
    }
    return false;
  }

  /** Adds a column that is in no row yet, and returns its index. */
  public int addColumn(double cost, double lower, double upper) {
    return addColumn(cost, lower, upper, SparseVector.EMPTY);
  }

  /** Adds a column with {@code entries} by row, and returns its index. */
  public int addColumn(double cost, double lower, double upper, SparseVector entries) {
    if (columnCount == this.cost.length) {
      this.cost = Arrays.copyOf(this.cost, 2 * columnCount);
      this.lower = Arrays.copyOf(this.lower, 2 * columnCount);
      this.upper = Arrays.copyOf(this.upper, 2 * columnCount);
      leverage = Arrays.copyOf(leverage, 2 * columnCount);
    }
    this.cost[columnCount] = cost;
    this.lower[columnCount] = lower;
    this.upper[columnCount] = upper;
    leverage[columnCount] = Math.abs(cost);
    for (int entry = 0; entry < entries.size(); entry++) {
      Row row = rows[Objects.checkIndex(entries.index(entry), rowCount)];
      row.insert(row.size, columnCount, entries.value(entry));
      noteSize(columnCount, entries.value(entry));
    }
    return columnCount++;
  }

  /** Adds a row with {@code entries} by column, and returns its index. */
  public int addRow(SparseVector entries, double lower, double upper) {
    Row row = new Row(entries.size());
    for (int entry = 0; entry < entries.size(); entry++) {
      row.columns[entry] = Objects.checkIndex(entries.index(entry), columnCount);
      row.values[entry] = entries.value(entry);
      noteSize(entries.index(entry), entries.value(entry));
    }
    row.size = entries.size();
    row.lower = lower;
    row.upper = upper;
    if (rowCount == rows.length) {
      rows = Arrays.copyOf(rows, 2 * rowCount);
    }
    rows[rowCount] = row;
    return rowCount++;
  }

  /** Removes rows. The others keep their order. */
  public void removeRows(BitSet removed) {
    if (removed.isEmpty()) {
      return;
    }
    if (observer != null) {
      observer.removingRows(removed);
    }
    int kept = 0;
    for (int row = 0; row < rowCount; row++) {
      if (!removed.get(row)) {
        rows[kept++] = rows[row];
      }
    }
    rowCount = kept;
  }

  /** Removes columns. The others keep their order. */
  public void removeColumns(BitSet removed) {
    if (removed.isEmpty()) {
      return;
    }
    if (observer != null) {
      observer.removingColumns(removed);
    }
    int[] index = new int[columnCount];
    int kept = 0;
    for (int column = 0; column < columnCount; column++) {
      index[column] = removed.get(column) ? -1 : kept++;
      if (index[column] >= 0) {
        cost[index[column]] = cost[column];
        lower[index[column]] = lower[column];
        upper[index[column]] = upper[column];
        leverage[index[column]] = leverage[column];
      }
    }
    columnCount = kept;
    for (int row = 0; row < rowCount; row++) {
      rows[row].renumber(index);
    }
  }

  /** Removes the rows from {@code first} on. */
  public void removeRowsFrom(int first) {
    BitSet removed = new BitSet();
    removed.set(first, rowCount);
    removeRows(removed);
  }

  public void setColumnBounds(int column, double lower, double upper) {
    if (this.lower[column] != lower || this.upper[column] != upper) {
      this.lower[column] = lower;
      this.upper[column] = upper;
      if (observer != null) {
        observer.columnBoundsChanged(column);
      }
    }
  }

  public void setRowBounds(int row, double lower, double upper) {
    Row edited = rows[row];
    if (edited.lower != lower || edited.upper != upper) {
      edited.lower = lower;
      edited.upper = upper;
      if (observer != null) {
        observer.rowBoundsChanged(row);
      }
    }
  }

  public void setCost(int column, double cost) {
    if (this.cost[column] != cost) {
      this.cost[column] = cost;
      noteSize(column, cost);
      if (observer != null) {
        observer.costChanged(column);
      }
    }
  }

  public void setCoefficient(int row, int column, double value) {
    Row edited = rows[row];
    int entry = Arrays.binarySearch(edited.columns, 0, edited.size, column);
    if (value == (entry < 0 ? 0 : edited.values[entry])) {
      return;
    }
    noteSize(column, value);
    if (entry < 0) {
      edited.insert(-entry - 1, column, value);
    } else {
      edited.values[entry] = value;
      edited.largest = 0;
    }
    if (observer != null) {
      observer.coefficientChanged(row, column, value);
    }
  }

  /** Returns the place of a column's entry in a row, which stores a zero there if it had none. */
  public int storeEntry(int row, int column) {
    int entry = Arrays.binarySearch(rows[row].columns, 0, rows[row].size, column);
    if (entry < 0) {
      rows[row].insert(-entry - 1, column, 0);
    }
    return entry < 0 ? -entry - 1 : entry;
  }

  /** Sets an entry that the row stores already, without the search for it. */
  public void setEntryValue(int row, int entry, double value) {
    Row edited = rows[row];
    edited.values[entry] = value;
    edited.largest = 0;
    noteSize(edited.columns[entry], value);
    if (observer != null) {
      observer.coefficientChanged(row, edited.columns[entry], value);
    }
  }

  private void noteSize(int column, double value) {
    if (Math.abs(value) > leverage[column]) {
      leverage[column] = Math.abs(value);
    }
  }
}
