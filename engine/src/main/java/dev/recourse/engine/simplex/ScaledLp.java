package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A model in the form the simplex works on: Ax − s = 0, with bounds on every variable.
 *
 * <p>Variables are the columns x, then the slacks s. Every scale is a power of two, so scaling
 * rounds nothing. A variable's value in the model is its value here times {@link #scale}.
 */
final class ScaledLp {
  /** Entries this far below the largest of their row or column do not steer its scale. */
  private static final double WIDEST_SPREAD = 1e-8;

  /** Once rows are being added, each column gets room for this many more entries. */
  private static final int SPARE_ENTRIES = 32;

  /** No cost is scaled below this, since the dual tolerance would swallow it. */
  private static final double LEAST_COST = 0x1p-10;

  int rows;
  int columns;
  int[] rowStart = new int[1];
  int[] rowColumn = new int[0];
  double[] rowValue = new double[0];
  int[] columnStart = new int[0];
  int[] columnEnd = new int[0];
  int[] columnRow = new int[0];
  double[] columnValue = new double[0];

  double[] scale = new double[0];
  double[] lower = new double[0];
  double[] upper = new double[0];
  double[] cost = new double[0];
  double[] tolerance = new double[0];

  /** The model's objective is the objective here times this. */
  double costScale = 1;

  /** Whether some cost is so large that rounding noise in its variable would show. */
  boolean hasPenalties;

  /** The rows with a large entry. */
  final BitSet bigMRows = new BitSet();

  /**
   * The effort of the simplex on this LP. Its main loops add their lengths, each weighted by the
   * nanoseconds of CPU time that a step was measured to take.
   */
  long work;

  private final LpModel model;
  private double[] least = new double[0];
  private double[] most = new double[0];

  ScaledLp(LpModel model) {
    this.model = model;
  }

  int variables() {
    return columns + rows;
  }

  /** Reads the whole model and chooses its scales. */
  void load() {
    rows = 0;
    bigMRows.clear();
    columns = model.columns();
    reserve();
    Arrays.fill(scale, 0, columns, 1);
    for (int pass = 0; pass < 2; pass++) {
      scaleColumns();
    }
    for (int column = 0; column < columns; column++) {
      loadColumn(column);
    }
    loadCosts();
    readRows();
    transpose(0);
  }

  /** Reads the rows added since the last load, and keeps all other scales. */
  void loadNewRows() {
    int first = rows;
    readRows();
    if (!append(first)) {
      transpose(SPARE_ENTRIES);
    }
  }

  /** Reads the entries of the rows that are loaded again, and keeps all scales. */
  void reload() {
    int loaded = rows;
    int entries = 0;
    for (int row = 0; row < loaded; row++) {
      entries += model.entries(row);
    }
    if (rowValue.length < entries) {
      rowColumn = new int[2 * entries];
      rowValue = new double[2 * entries];
    }
    for (int row = 0; row < loaded; row++) {
      readEntries(row);
    }
    transpose(SPARE_ENTRIES);
  }

  /** Renumbers the variables. {@code origin} has each one's former index, or −1 if it is new. */
  void renumber(int[] origin, int newColumns) {
    scale = gather(scale, origin);
    lower = gather(lower, origin);
    upper = gather(upper, origin);
    cost = gather(cost, origin);
    tolerance = gather(tolerance, origin);
    columns = newColumns;
    rows = origin.length - newColumns;
    reserveIndices(scale.length);
  }

  /** Returns the values at the indices, with zero for −1 and with room to spare. */
  static double[] gather(double[] values, int[] indices) {
    double[] gathered = new double[indices.length + indices.length / 4 + 2];
    for (int k = 0; k < indices.length; k++) {
      gathered[k] = indices[k] < 0 ? 0 : values[indices[k]];
    }
    return gathered;
  }

  /** Scales new columns to suit the rows as they are scaled, and reads their bounds and costs. */
  void scaleColumnsFrom(int first) {
    Arrays.fill(least, first, columns, Double.POSITIVE_INFINITY);
    Arrays.fill(most, first, columns, 0);
    for (int row = 0; row < rows; row++) {
      for (int entry = model.entries(row) - 1;
          entry >= 0 && model.entryColumn(row, entry) >= first;
          entry--) {
        widen(
            model.entryColumn(row, entry),
            Math.abs(model.entryValue(row, entry)) / scale[columns + row]);
      }
    }
    for (int column = first; column < columns; column++) {
      scale[column] = 1 / middle(least[column], most[column]);
      cost[column] = model.cost(column) * scale[column] / costScale;
      loadColumn(column);
    }
  }

  private void loadColumn(int column) {
    loadColumnBounds(column);
    tolerance[column] = Tolerances.PRIMAL;
    narrowTolerance(column, Math.max(1, Math.abs(model.cost(column))));
  }

  /** Tightens a variable's tolerance, so that its error times a large coefficient stays small. */
  private void narrowTolerance(int variable, double coefficient) {
    double leverage = coefficient * scale[variable];
    if (tolerance[variable] * leverage > Tolerances.SCALED_ERROR) {
      tolerance[variable] = Tolerances.SCALED_ERROR / leverage;
    }
  }

  /** Returns whether it has a penalty or a big M, beside which small errors matter. */
  boolean hasLargeNumbers() {
    return hasPenalties || !bigMRows.isEmpty();
  }

  /** Returns how far a variable with no bound typically moves: one unit of a model's column. */
  double typicalMove(int variable) {
    return (variable < columns ? 1 : model.largestEntry(variable - columns)) / scale[variable];
  }

  private void widen(int column, double size) {
    if (size > most[column]) {
      most[column] = size;
    }
    if (size > 0 && size < least[column]) {
      least[column] = size;
    }
  }

  private void readEntries(int row) {
    bigMRows.set(row, model.largestEntry(row) > Tolerances.LARGE);
    int next = rowStart[row];
    double factor = 1 / scale[columns + row];
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      narrowTolerance(column, Math.abs(model.entryValue(row, entry)));
      rowColumn[next] = column;
      rowValue[next++] = model.entryValue(row, entry) * scale[column] * factor;
    }
    rowStart[row + 1] = next;
  }

  private void readRows() {
    reserve();
    for (; rows < model.rows(); rows++) {
      int slack = columns + rows;
      scale[slack] = rowScale(rows);
      cost[slack] = 0;
      tolerance[slack] = Tolerances.PRIMAL;
      narrowTolerance(slack, 1);
      loadRowBounds(rows);
      readEntries(rows);
    }
  }

  void loadColumnBounds(int column) {
    lower[column] = model.lower(column) / scale[column];
    upper[column] = model.upper(column) / scale[column];
  }

  void loadRowBounds(int row) {
    lower[columns + row] = model.rowLower(row) / scale[columns + row];
    upper[columns + row] = model.rowUpper(row) / scale[columns + row];
  }

  /** Reads all bounds again, after a phase that replaced them. */
  void loadBounds() {
    for (int column = 0; column < columns; column++) {
      loadColumnBounds(column);
    }
    for (int row = 0; row < rows; row++) {
      loadRowBounds(row);
    }
  }

  /** Reads the costs, scaled so that their geometric mean is near 1 and none is tiny. */
  void loadCosts() {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    hasPenalties = false;
    long exponents = 0;
    int count = 0;
    for (int column = 0; column < columns; column++) {
      cost[column] = model.cost(column) * scale[column];
      if (cost[column] != 0) {
        exponents += Math.getExponent(cost[column]);
        count++;
        smallest = Math.min(smallest, Math.abs(cost[column]));
        largest = Math.max(largest, Math.abs(cost[column]));
        hasPenalties |= Math.abs(model.cost(column)) > Tolerances.LARGE;
        narrowTolerance(column, Math.abs(model.cost(column)));
      }
    }
    costScale = count == 0 ? 1 : Math.scalb(1.0, (int) (exponents / count));
    smallest = Math.max(smallest, Tolerances.NOISE * largest);
    // Costs that are small even in the model's own unit are noise, and need no more room.
    if (costScale > 1 && smallest < LEAST_COST * costScale) {
      costScale = Math.max(1, Math.scalb(1 / LEAST_COST, Math.getExponent(smallest)));
    }
    for (int column = 0; column < columns; column++) {
      cost[column] /= costScale;
    }
  }

  private double rowScale(int row) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int entry = 0; entry < model.entries(row); entry++) {
      double size = Math.abs(model.entryValue(row, entry)) * scale[model.entryColumn(row, entry)];
      if (size > largest) {
        largest = size;
      }
      if (size > 0 && size < smallest) {
        smallest = size;
      }
    }
    return middle(smallest, largest);
  }

  private void scaleColumns() {
    Arrays.fill(least, 0, columns, Double.POSITIVE_INFINITY);
    Arrays.fill(most, 0, columns, 0);
    for (int row = 0; row < model.rows(); row++) {
      double factor = 1 / rowScale(row);
      for (int entry = 0; entry < model.entries(row); entry++) {
        widen(model.entryColumn(row, entry), Math.abs(model.entryValue(row, entry)) * factor);
      }
    }
    for (int column = 0; column < columns; column++) {
      scale[column] = 1 / middle(least[column], most[column]);
    }
  }

  /** Returns the power of two nearest the geometric mean of the two sizes. */
  private static double middle(double smallest, double largest) {
    if (largest == 0) {
      return 1;
    }
    double mean = Math.sqrt(2 * largest * Math.max(smallest, WIDEST_SPREAD * largest));
    return Math.scalb(1.0, Math.getExponent(mean));
  }

  private void transpose(int spare) {
    // Every reading of the whole matrix ends here, so this also counts reading and scaling it.
    work += 20L * (rowStart[rows] + variables());
    Arrays.fill(columnEnd, 0, columns, spare);
    for (int entry = 0; entry < rowStart[rows]; entry++) {
      columnEnd[rowColumn[entry]]++;
    }
    for (int column = 0; column < columns; column++) {
      columnStart[column + 1] = columnStart[column] + columnEnd[column];
      columnEnd[column] = columnStart[column];
    }
    if (columnRow.length < columnStart[columns]) {
      columnRow = new int[2 * columnStart[columns]];
      columnValue = new double[columnRow.length];
    }
    append(0);
  }

  /** Enters the rows from {@code first} on in their columns, and returns false if one is full. */
  private boolean append(int first) {
    for (int row = first; row < rows; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int column = rowColumn[entry];
        int place = columnEnd[column]++;
        if (place == columnStart[column + 1]) {
          return false;
        }
        columnRow[place] = row;
        columnValue[place] = rowValue[entry];
      }
    }
    return true;
  }

  private void reserve() {
    int entries = rowStart[rows];
    for (int row = rows; row < model.rows(); row++) {
      entries += model.entries(row);
    }
    if (rowValue.length < entries) {
      rowColumn = Arrays.copyOf(rowColumn, 2 * entries);
      rowValue = Arrays.copyOf(rowValue, 2 * entries);
    }
    int variables = columns + model.rows() + 2;
    if (scale.length < variables) {
      int capacity = 2 * variables;

      scale = Arrays.copyOf(scale, capacity);
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      cost = Arrays.copyOf(cost, capacity);
      tolerance = Arrays.copyOf(tolerance, capacity);
      reserveIndices(capacity);
    }
  }

  private void reserveIndices(int capacity) {
    if (rowStart.length < capacity) {
      rowStart = Arrays.copyOf(rowStart, capacity);
      columnStart = Arrays.copyOf(columnStart, capacity);
      columnEnd = Arrays.copyOf(columnEnd, capacity);
      least = new double[capacity];
      most = new double[capacity];
    }
  }
}
