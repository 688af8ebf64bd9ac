package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The basis and its explicit inverse.
 *
 * <p>Where a row's slack is basic, that row's column of the inverse is a negated unit vector and is
 * not stored. The other rows are <em>tight</em>, and there are as many as there are basic columns.
 * With k of them and m rows, a pivot costs at most k·m, so a tall LP is as cheap as a wide one.
 */
final class BasisInverse {
  private static final double SINGULAR = 1e-10;

  /** A column is dense when more than one in this many of its entries is not zero. */
  private static final int DENSE = 4;

  /** The variable at each position of the basis. */
  int[] head = new int[0];

  /** The position of each variable, or −1 if it is not basic. */
  int[] position = new int[0];

  /** The squared length of each row of the inverse: the dual steepest-edge weights. */
  double[] weight = new double[0];

  /** The last {@link #solveColumn} result by position, and its non-zero positions. */
  double[] column = new double[0];

  int[] columnSupport = new int[0];
  int columnSize;

  /** The last {@link #readRow} result, as pairs of LP row and value. */
  int[] rowSupport = new int[0];

  double[] rowValue = new double[0];
  int rowSize;

  /** Pivots since the inverse was computed afresh. */
  int age;

  private final ScaledLp lp;
  private int size;

  /** The stored columns. The first {@code tight} are in use, and later ones are spare. */
  private double[][] stored = new double[0][];

  private int allocated;
  private int tight;
  private int[] rowOfSlot = new int[0];
  private int[] slotOfRow = new int[0];

  BasisInverse(ScaledLp lp) {
    this.lp = lp;
  }

  /**
   * Computes the inverse afresh by pivoting the wanted columns into the slack basis. A column that
   * depends on earlier ones is left out, and a slack stays in its stead.
   */
  void factor(boolean[] wanted) {
    size = 0;
    tight = 0;
    reserve();
    Arrays.fill(position, 0, lp.columns, -1);
    addNewRows();
    pivotTo(wanted);
    age = 0;
  }

  /**
   * Pivots the wanted variables into the basis as it is, and leaves out those that depend on
   * others.
   */
  void pivotTo(boolean[] wanted) {
    for (int variable = 0; variable < lp.variables(); variable++) {
      if (wanted[variable] && position[variable] < 0) {
        enter(variable, other -> wanted[other]);
      }
    }
  }

  /** Makes a variable basic in place of one that need not stay, and returns whether it is basic. */
  boolean enter(int variable, IntPredicate stays) {
    if (position[variable] >= 0) {
      return true;
    }
    solveColumn(variable);
    int best = -1;
    double largest = SINGULAR;
    for (int entry = 0; entry < columnSize; entry++) {
      int place = columnSupport[entry];
      if (Math.abs(column[place]) > largest && !stays.test(head[place])) {
        largest = Math.abs(column[place]);
        best = place;
      }
    }
    if (best >= 0) {
      readRow(best);
      pivot(best, variable);
    }
    return best >= 0;
  }

  /** Takes out rows whose slacks are basic, and those slacks. The variables keep their numbers. */
  void dropRows(BitSet removed) {
    for (int row = removed.nextSetBit(0); row >= 0; row = removed.nextSetBit(row + 1)) {
      int place = position[lp.columns + row];
      size--;
      head[place] = head[size];
      weight[place] = weight[size];
      position[head[place]] = place;
      for (int slot = 0; slot < tight; slot++) {
        stored[slot][place] = stored[slot][size];
      }
    }
    for (int row = 0, old = removed.nextClearBit(0);
        row < size;
        row++, old = removed.nextClearBit(old + 1)) {
      slotOfRow[row] = slotOfRow[old];
      if (slotOfRow[row] >= 0) {
        rowOfSlot[slotOfRow[row]] = row;
      }
    }
  }

  /** Renumbers the variables. {@code origin} has each one's former index, or −1 if it is new. */
  void renumber(int[] origin) {
    int[] former = position;
    position = new int[2 * origin.length];
    for (int variable = 0; variable < origin.length; variable++) {
      position[variable] = origin[variable] < 0 ? -1 : former[origin[variable]];
      if (position[variable] >= 0) {
        head[position[variable]] = variable;
      }
    }
  }

  /**
   * Borders the inverse with the LP's new rows, whose slacks become basic. Overwrites the last
   * column.
   */
  void addNewRows() {
    reserve();
    for (; size < lp.rows; size++) {
      head[size] = lp.columns + size;
      position[lp.columns + size] = size;
      slotOfRow[size] = -1;
      weight[size] = 1;
      int count = 0;
      for (int entry = lp.rowStart[size]; entry < lp.rowStart[size + 1]; entry++) {
        int place = position[lp.rowColumn[entry]];
        if (place >= 0) {
          columnSupport[count] = place;
          column[count++] = lp.rowValue[entry];
        }
      }
      for (int slot = 0; slot < tight; slot++) {
        double[] inverse = stored[slot];
        double sum = 0;
        for (int k = 0; k < count; k++) {
          sum += column[k] * inverse[columnSupport[k]];
        }
        inverse[size] = sum;
        weight[size] += sum * sum;
      }
    }
  }

  /** Adds {@code factor} times the inverse's column for {@code row} to {@code target}. */
  void addInverseColumn(int row, double factor, double[] target) {
    int slot = slotOfRow[row];
    if (slot < 0) {
      target[position[lp.columns + row]] -= factor;
      return;
    }
    double[] inverse = stored[slot];
    lp.work += size / 3;
    for (int place = 0; place < size; place++) {
      target[place] += factor * inverse[place];
    }
  }

  /** Adds {@code factor} times the variable's tableau column to {@code target}. */
  void addTableauColumn(int variable, double factor, double[] target) {
    if (variable >= lp.columns) {
      addInverseColumn(variable - lp.columns, -factor, target);
      return;
    }
    for (int entry = lp.columnStart[variable]; entry < lp.columnEnd[variable]; entry++) {
      addInverseColumn(lp.columnRow[entry], factor * lp.columnValue[entry], target);
    }
  }

  /** Computes the variable's tableau column. */
  void solveColumn(int variable) {
    Arrays.fill(column, 0, size, 0);
    addTableauColumn(variable, 1, column);
    int count = 0;
    for (int place = 0; place < size; place++) {
      columnSupport[count] = place;
      boolean counts = Math.abs(column[place]) > Tolerances.NOISE;
      column[place] = counts ? column[place] : 0;
      count += counts ? 1 : 0;
    }
    columnSize = count;
  }

  /** Reads one row of the inverse. */
  void readRow(int place) {
    int count = 0;
    for (int slot = 0; slot < tight; slot++) {
      double value = stored[slot][place];
      rowSupport[count] = rowOfSlot[slot];
      rowValue[count] = value;
      count += Math.abs(value) > Tolerances.NOISE ? 1 : 0;
    }
    if (head[place] >= lp.columns) {
      rowSupport[count] = head[place] - lp.columns;
      rowValue[count++] = -1;
    }
    rowSize = count;
  }

  /** Writes the multipliers, by row, that price every basic variable at its cost. */
  void multipliers(double[] cost, double[] target) {
    lp.work += (long) tight * size;
    for (int row = 0; row < size; row++) {
      double sum = 0;
      if (slotOfRow[row] < 0) {
        sum = -cost[lp.columns + row];
      } else {
        double[] inverse = stored[slotOfRow[row]];
        for (int place = 0; place < size; place++) {
          sum += cost[head[place]] * inverse[place];
        }
      }
      target[row] = sum;
    }
  }

  /** Puts {@code entering} at {@code place}. Its column and that row must be the last ones read. */
  void pivot(int place, int entering) {
    int leaving = head[place];
    if (leaving >= lp.columns) {
      store(leaving - lp.columns, place);
    }
    double reciprocal = 1 / column[place];
    double length = 0;
    boolean dense = columnSize * DENSE > size;
    lp.work += 4L * size + rowSize * (10L + (dense ? size / 2 : 2L * columnSize));
    for (int entry = 0; entry < rowSize; entry++) {
      double[] inverse = stored[slotOfRow[rowSupport[entry]]];
      double factor = rowValue[entry] * reciprocal;
      if (dense) {
        subtractDensely(inverse, factor);
      } else {
        subtractSparsely(inverse, factor);
      }
      inverse[place] = factor;
      length += factor * factor;
    }
    weight[place] = length;
    position[leaving] = -1;
    position[entering] = place;
    head[place] = entering;
    if (entering >= lp.columns) {
      release(entering - lp.columns);
    }
    age++;
  }

  private void subtractSparsely(double[] inverse, double factor) {
    for (int k = 0; k < columnSize; k++) {
      int place = columnSupport[k];
      double before = inverse[place];
      double after = before - factor * column[place];
      inverse[place] = after;
      weight[place] += after * after - before * before;
    }
  }

  /** Does the same over every position, in a loop that the compiler vectorises. */
  private void subtractDensely(double[] inverse, double factor) {
    double[] entering = column;
    double[] weights = weight;
    for (int place = 0, end = size; place < end; place++) {
      double before = inverse[place];
      double after = before - factor * entering[place];
      inverse[place] = after;
      weights[place] += after * after - before * before;
    }
  }

  private void store(int row, int place) {
    if (tight == allocated) {
      stored[allocated++] = new double[column.length];
    }
    Arrays.fill(stored[tight], 0, size, 0);
    stored[tight][place] = -1;
    rowOfSlot[tight] = row;
    slotOfRow[row] = tight++;
  }

  private void release(int row) {
    int slot = slotOfRow[row];
    double[] spare = stored[slot];
    tight--;
    stored[slot] = stored[tight];
    stored[tight] = spare;
    rowOfSlot[slot] = rowOfSlot[tight];
    slotOfRow[rowOfSlot[slot]] = slot;
    slotOfRow[row] = -1;
  }

  private void reserve() {
    if (position.length < lp.variables()) {
      position = Arrays.copyOf(position, 2 * lp.variables());
    }
    if (column.length <= lp.rows) {
      int capacity = lp.rows + lp.rows / 2 + 1;
      head = Arrays.copyOf(head, capacity);
      weight = Arrays.copyOf(weight, capacity);
      rowOfSlot = Arrays.copyOf(rowOfSlot, capacity);
      slotOfRow = Arrays.copyOf(slotOfRow, capacity);
      column = new double[capacity];
      columnSupport = new int[capacity];
      rowSupport = new int[capacity];
      rowValue = new double[capacity];
      stored = Arrays.copyOf(stored, capacity);
      for (int slot = 0; slot < allocated; slot++) {
        stored[slot] = Arrays.copyOf(stored[slot], capacity);
      }
    }
  }
}
