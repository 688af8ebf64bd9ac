package dev.recourse.engine.propagation;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.BitSet;

/**
 * Tightens bounds by what each row implies, given the bounds of its other columns (Savelsbergh,
 * 1994). A row is read again only when a bound that matters to it has moved. Activities are summed
 * afresh each time, so that a big M leaves no error behind. A call allocates nothing.
 *
 * <p>The arrays of bounds have an element for each column that the model had when this was built,
 * and the bounds of integer columns are whole.
 */
public final class BoundPropagator {
  /** Reading an entry takes about this many of the LP solvers' units of work. */
  private static final int WORK_PER_ENTRY = 4;

  /** Bounds can creep without end, so a call reads the matrix no more often than this. */
  private static final int MOST_SWEEPS = 8;

  /** On a tiny model, that would be too little to follow a chain of implications to its end. */
  private static final int LEAST_ENTRIES = 2000;

  /** A continuous bound must move by this share of its range to be worth reading rows again. */
  private static final double LEAST_STEP = 0.05;

  /** A continuous bound beyond this would drown the other terms of its rows in rounding error. */
  private static final double LARGEST_BOUND = 1e10;

  private final RowSnapshot matrix;
  private final boolean[] integer;

  /** A ring of the sides to read: twice the row for its upper side, and one more for its lower. */
  private final int[] queue;

  private final boolean[] isQueued;
  private int head;
  private int queued;

  /** The columns that the last call tightened, and the bounds that they had before it. */
  private final int[] tightened;

  private final boolean[] isTightened;
  private final double[] oldLower;
  private final double[] oldUpper;
  private int tightenedCount;
  private long entriesRead;

  /** Takes a snapshot of the model's first {@code rows} rows. Later edits do not reach it. */
  public BoundPropagator(LpModel model, int rows, BitSet integers) {
    matrix = new RowSnapshot(model, rows);
    int columns = model.columns();
    integer = new boolean[columns];
    for (int column = 0; column < columns; column++) {
      integer[column] = integers.get(column);
    }
    queue = new int[2 * rows];
    isQueued = new boolean[2 * rows];
    tightened = new int[columns];
    isTightened = new boolean[columns];
    oldLower = new double[columns];
    oldUpper = new double[columns];
  }

  /**
   * Tightens the bounds in place, starting from the rows of the first {@code count} columns in
   * {@code changed}. Returns false if no point with whole integer columns is within them.
   */
  public boolean propagate(double[] lower, double[] upper, int[] changed, int count) {
    for (int index = 0; index < count; index++) {
      if (lower[changed[index]] > upper[changed[index]]) {
        forgetTightened();
        return false;
      }
    }
    for (int index = 0; index < count; index++) {
      enqueueRows(changed[index], true);
      enqueueRows(changed[index], false);
    }
    return drain(lower, upper);
  }

  /** Does the same, starting from every row. */
  public boolean propagateAll(double[] lower, double[] upper) {
    for (int row = 0; row < matrix.rowLower.length; row++) {
      enqueue(row, true);
      enqueue(row, false);
    }
    return drain(lower, upper);
  }

  /** Returns how many columns the last call tightened, continuous ones included. */
  public int tightenedCount() {
    return tightenedCount;
  }

  /** Returns one of the columns that the last call tightened. Each is listed once. */
  public int tightenedColumn(int index) {
    return tightened[index];
  }

  /** Gives the columns that the last call tightened the bounds that they had before it. */
  public void undo(double[] lower, double[] upper) {
    for (int index = 0; index < tightenedCount; index++) {
      lower[tightened[index]] = oldLower[index];
      upper[tightened[index]] = oldUpper[index];
    }
    forgetTightened();
  }

  /** Returns the effort of all calls so far, in the units of an LP solver's work. */
  public long work() {
    return WORK_PER_ENTRY * entriesRead;
  }

  /** Returns by how much a row whose terms have this summed size may be missed and still hold. */
  static double allowedMiss(double size) {
    return Tolerances.FEASIBILITY + Tolerances.CANCELLED * size;
  }

  private void forgetTightened() {
    while (tightenedCount > 0) {
      isTightened[tightened[--tightenedCount]] = false;
    }
  }

  private boolean drain(double[] lower, double[] upper) {
    forgetTightened();
    long limit = entriesRead + LEAST_ENTRIES + (long) MOST_SWEEPS * matrix.columnOf.length;
    boolean feasible = true;
    while (queued > 0) {
      int side = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      queued--;
      // The side counts as queued while it is read, since its own deductions cannot affect it.
      if (feasible && entriesRead < limit) {
        feasible = readSide(side / 2, side % 2 == 0 ? 1 : -1, lower, upper);
      }
      isQueued[side] = false;
    }
    return feasible;
  }

  /** Applies "{@code sign} times the row is at most its side", and returns whether it can hold. */
  private boolean readSide(int row, int sign, double[] lower, double[] upper) {
    int start = matrix.rowStart[row];
    int end = matrix.rowStart[row + 1];
    entriesRead += 1 + end - start;
    double slack = sign > 0 ? matrix.rowUpper[row] : -matrix.rowLower[row];
    double size = Math.abs(slack);
    double widest = 0;
    int unbounded = -1;
    for (int entry = start; entry < end; entry++) {
      int column = matrix.columnOf[entry];
      double value = sign * matrix.valueInRow[entry];
      double least = value * (value > 0 ? lower[column] : upper[column]);
      if (least > Double.NEGATIVE_INFINITY) {
        slack -= least;
        size += Math.abs(least);
        double width = Math.abs(value) * (upper[column] - lower[column]);
        widest = width > widest ? width : widest;
      } else if (unbounded < 0) {
        unbounded = entry;
      } else {
        return true;
      }
    }
    double miss = allowedMiss(size);
    double error = Tolerances.ROUNDING * (end - start) * size;
    if (unbounded >= 0) {
      int column = matrix.columnOf[unbounded];
      double most = slack + (integer[column] ? miss : error);
      limitTerm(column, sign * matrix.valueInRow[unbounded], 0, most, lower, upper);
      return true;
    }
    if (slack < -miss) {
      return false;
    }
    if (widest > slack) {
      entriesRead += end - start;
      for (int entry = start; entry < end; entry++) {
        int column = matrix.columnOf[entry];
        double value = sign * matrix.valueInRow[entry];
        double room = slack + (integer[column] ? miss : error);
        if (Math.abs(value) * (upper[column] - lower[column]) > room) {
          limitTerm(column, value, value > 0 ? lower[column] : upper[column], room, lower, upper);
        }
      }
    }
    return true;
  }

  /** Applies value·(x − origin) ≤ room. A miss within the tolerance does not cross the bounds. */
  private void limitTerm(
      int column, double value, double origin, double room, double[] lower, double[] upper) {
    // The column is mirrored where its coefficient is negative, so that its upper bound falls.
    boolean isUpper = value > 0;
    double low = isUpper ? lower[column] : -upper[column];
    double high = isUpper ? upper[column] : -lower[column];
    double reach = room / Math.abs(value);
    double bound = (isUpper ? origin : -origin) + (integer[column] ? Math.floor(reach) : reach);
    bound = Math.max(low, bound);
    if (!(bound < high) || !isWorthwhile(column, low, high, bound)) {
      return;
    }
    if (!isTightened[column]) {
      isTightened[column] = true;
      oldLower[tightenedCount] = lower[column];
      oldUpper[tightenedCount] = upper[column];
      tightened[tightenedCount++] = column;
    }
    if (isUpper) {
      upper[column] = bound + 0.0;
    } else {
      lower[column] = 0.0 - bound;
    }
    enqueueRows(column, !isUpper);
  }

  private boolean isWorthwhile(int column, double low, double high, double bound) {
    if (integer[column]) {
      return Math.abs(bound) <= Tolerances.NO_LIMIT;
    }
    double range = Math.min(high - low, Math.max(1, Math.abs(bound)));
    return Math.abs(bound) <= LARGEST_BOUND
        && high - bound > Math.max(LEAST_STEP * range, Tolerances.FEASIBILITY);
  }

  /** Queues the sides that lose slack when the column's lower bound rises, or its upper falls. */
  private void enqueueRows(int column, boolean lowerRose) {
    int end = matrix.columnStart[column + 1];
    entriesRead += end - matrix.columnStart[column];
    for (int entry = matrix.columnStart[column]; entry < end; entry++) {
      enqueue(matrix.rowOf[entry], matrix.isPositiveInColumn[entry] == lowerRose);
    }
  }

  private void enqueue(int row, boolean isUpper) {
    int side = 2 * row + (isUpper ? 0 : 1);
    if (!isQueued[side] && Double.isFinite(isUpper ? matrix.rowUpper[row] : matrix.rowLower[row])) {
      isQueued[side] = true;
      int tail = head + queued++;
      queue[tail < queue.length ? tail : tail - queue.length] = side;
    }
  }
}
