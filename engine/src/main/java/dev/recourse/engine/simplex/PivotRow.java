package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * The row of the tableau in which a pivot is sought, from the rows of the matrix that the row of
 * the inverse touches. Basic and fixed columns are left out, so the reduced costs of fixed columns
 * go stale until {@link BasicSolution#priceColumns}.
 */
final class PivotRow {
  /**
   * With fewer terms than one for this many variables, listing them beats vector loops over all.
   */
  private static final int SPARSE = 3;

  /**
   * The entries, by variable, that have the sign of the way in which the variable can move, and
   * those that have the other. A ratio test needs only one of the two.
   */
  final PackedVector agreeing = new PackedVector();

  final PackedVector opposed = new PackedVector();

  /** The entries of variables that have no bounds, and those of the slacks of equations. */
  final PackedVector ofFree = new PackedVector();

  private final PackedVector ofEquations = new PackedVector();
  final PackedVector[] parts = {agreeing, opposed, ofFree, ofEquations};

  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;
  private final MovableEntries matrix;

  /** By variable. It is zero between calls, unless the row is spread out. */
  private double[] sums = new double[0];

  /** The column of each term of the sums. */
  private int[] touched = new int[0];

  /** Whether the last row was left in {@link #sums}, with the slacks, and how long it was. */
  private boolean spreadOut;

  private int spreadOver;

  PivotRow(ScaledLp lp, BasisFactor basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
    matrix = new MovableEntries(lp);
  }

  /** Is told that the matrix or the bounds may have changed. */
  void reset() {
    matrix.reset();
    if (sums.length < lp.variables()) {
      sums = new double[2 * lp.variables()];
      for (PackedVector part : parts) {
        part.reserve(sums.length);
      }
    }
  }

  /**
   * Computes the row from the row of the inverse that was read last.
   *
   * @param sign 1 if {@link #opposed} may be left incomplete, −1 if {@link #agreeing} may, or else
   *     0
   */
  void compute(int sign) {
    if (spreadOut) {
      Arrays.fill(sums, 0, spreadOver, 0);
    }
    PackedVector inverse = basis.row;
    int terms = 0;
    for (int k = 0; k < inverse.size; k++) {
      terms += matrix.rowStart[inverse.index[k] + 1] - matrix.rowStart[inverse.index[k]];
    }
    spreadOut = sign != 0 && SPARSE * terms > lp.variables();
    if (spreadOut) {
      spreadOver = lp.variables();
      addRows(inverse);
      readFreeColumns();
      select(sign);
    } else {
      touched = touched.length < terms ? new int[2 * terms] : touched;
      addAndListRows(inverse);
      readFreeColumns();
      pack(terms);
    }
    addSlacks(inverse);
    matrix.countRead(terms);
    lp.work +=
        200
            + 10L * inverse.size
            + (spreadOut ? terms + 2L * lp.variables() : 5L * terms)
            + 4L * (agreeing.size + opposed.size);
  }

  /** Subtracts {@code step} times the row from the reduced costs. */
  void updateDuals(double step) {
    double[] reduced = solution.reducedCost;
    if (spreadOut) {
      double[] row = sums;
      for (int variable = 0, end = lp.variables(); variable < end; variable++) {
        reduced[variable] -= step * row[variable];
      }
    } else {
      for (PackedVector part : parts) {
        for (int k = 0; k < part.size; k++) {
          reduced[part.index[k]] -= step * part.value[k];
        }
      }
    }
    solution.fixedColumnsPriced = false;
  }

  private void addRows(PackedVector weights) {
    double[] target = sums;
    int[] columns = matrix.rowColumn;
    double[] values = matrix.rowValue;
    for (int k = 0; k < weights.size; k++) {
      double factor = weights.value[k];
      int end = matrix.rowStart[weights.index[k] + 1];
      for (int entry = matrix.rowStart[weights.index[k]]; entry < end; entry++) {
        target[columns[entry]] += factor * values[entry];
      }
    }
  }

  private void addAndListRows(PackedVector weights) {
    double[] target = sums;
    int[] list = touched;
    int[] columns = matrix.rowColumn;
    double[] values = matrix.rowValue;
    int terms = 0;
    for (int k = 0; k < weights.size; k++) {
      double factor = weights.value[k];
      int end = matrix.rowStart[weights.index[k] + 1];
      for (int entry = matrix.rowStart[weights.index[k]]; entry < end; entry++) {
        int column = columns[entry];
        target[column] += factor * values[entry];
        list[terms++] = column;
      }
    }
  }

  /** Also strikes the free variables that have become basic off their list. */
  private void readFreeColumns() {
    ofFree.size = 0;
    int kept = 0;
    for (int k = 0; k < solution.freeCount; k++) {
      int variable = solution.free[k];
      if (basis.position[variable] < 0) {
        solution.free[kept++] = variable;
        if (variable < lp.columns && sums[variable] != 0) {
          ofFree.add(variable, sums[variable]);
        }
      }
    }
    solution.freeCount = kept;
  }

  /** Moves the sums of the first {@code count} touched columns to the entries, without a branch. */
  private void pack(int count) {
    int[] list = touched;
    int[] firstIndex = agreeing.index;
    double[] firstValue = agreeing.value;
    int[] secondIndex = opposed.index;
    double[] secondValue = opposed.value;
    double[] direction = solution.direction;
    double[] source = sums;
    int first = 0;
    int second = 0;
    for (int k = 0; k < count; k++) {
      int column = list[k];
      double sum = source[column];
      double along = sum * direction[column];
      source[column] = 0;
      firstIndex[first] = column;
      firstValue[first] = sum;
      secondIndex[second] = column;
      secondValue[second] = sum;
      first += (int) (Double.doubleToRawLongBits(Tolerances.ROUNDING - along) >>> 63);
      second += (int) (Double.doubleToRawLongBits(Tolerances.ROUNDING + along) >>> 63);
    }
    agreeing.size = first;
    opposed.size = second;
  }

  /** Lists the columns of one sign from a look at all of them, in loops that have no branch. */
  private void select(int sign) {
    PackedVector part = sign > 0 ? agreeing : opposed;
    int[] index = part.index;
    double[] value = part.value;
    double[] direction = solution.direction;
    double[] row = sums;
    int end = lp.columns;
    for (int column = 0; column < end; column++) {
      value[column] = Tolerances.PIVOT - sign * row[column] * direction[column];
    }
    int count = 0;
    for (int column = 0; column < end; column++) {
      index[count] = column;
      count += (int) (Double.doubleToRawLongBits(value[column]) >>> 63);
    }
    for (int k = 0; k < count; k++) {
      value[k] = row[index[k]];
    }
    agreeing.size = 0;
    opposed.size = 0;
    part.size = count;
  }

  private void addSlacks(PackedVector inverse) {
    ofEquations.size = 0;
    for (int k = 0; k < inverse.size; k++) {
      int slack = lp.columns + inverse.index[k];
      double entry = -inverse.value[k];
      double direction = solution.direction[slack];
      if (spreadOut) {
        sums[slack] = entry;
      }
      if (direction != 0) {
        (entry * direction > 0 ? agreeing : opposed).add(slack, entry);
      } else if (basis.position[slack] < 0) {
        (lp.lower[slack] == lp.upper[slack] ? ofEquations : ofFree).add(slack, entry);
      }
    }
  }
}
