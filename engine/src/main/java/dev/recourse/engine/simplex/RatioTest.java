package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;

/**
 * The pivot row, and the choice of the entering variable.
 *
 * <p>Breakpoints are taken in groups that tie within the dual tolerance (Harris). A group of boxed
 * variables is passed, by flipping them, as long as the leaving variable stays infeasible. The
 * largest entry of the first group that cannot be passed is the pivot.
 */
final class RatioTest {
  /** A pivot this much smaller than the previous group's is refused in favour of that one. */
  private static final double POOR_PIVOT = 1e-4;

  /** The pivot row by variable. It is zero outside {@code support}. */
  double[] row = new double[0];

  /** Variables that could enter. The first {@code flips} are to be flipped. */
  int[] candidates = new int[0];

  int flips;

  private final ScaledLp lp;
  private final BasisInverse basis;
  private final Iterate iterate;
  private int[] support = new int[0];
  private boolean[] inSupport = new boolean[0];
  private int supportSize;
  private double[] sizes = new double[0];
  private double[] slacks = new double[0];

  RatioTest(ScaledLp lp, BasisInverse basis, Iterate iterate) {
    this.lp = lp;
    this.basis = basis;
    this.iterate = iterate;
  }

  /** Computes the pivot row from the row of the inverse that was read last. */
  void computeRow() {
    clear();
    double[] pivotRow = row;
    int[] columns = lp.rowColumn;
    double[] values = lp.rowValue;
    int count = 0;
    for (int k = 0; k < basis.rowSize; k++) {
      int source = basis.rowSupport[k];
      double factor = basis.rowValue[k];
      for (int entry = lp.rowStart[source], end = lp.rowStart[source + 1]; entry < end; entry++) {
        int column = columns[entry];
        pivotRow[column] += factor * values[entry];
        support[count] = column;
        count += inSupport[column] ? 0 : 1;
        inSupport[column] = true;
      }
      pivotRow[lp.columns + source] = -factor;
      support[count++] = lp.columns + source;
    }
    supportSize = count;
  }

  /**
   * Returns the entering variable, or −1 if nothing can repair the leaving one.
   *
   * @param excess how far the leaving variable is above its upper bound, or if negative below its
   *     lower one
   */
  int choose(double excess, double tolerance) {
    int count = collect(excess > 0 ? 1 : -1);
    double remaining = Math.abs(excess);
    int previous = -1;
    int previousFlips = 0;
    for (flips = 0; flips < count; ) {
      int end = gatherGroup(count);
      int best = flips;
      for (int k = flips; k < end; k++) {
        remaining -= sizes[k] * (lp.upper[candidates[k]] - lp.lower[candidates[k]]);
        best = sizes[k] > sizes[best] ? k : best;
      }
      if (remaining <= tolerance) {
        if (previous >= 0 && sizes[best] < POOR_PIVOT * sizes[previous]) {
          flips = previousFlips;
          best = previous;
        }
        return candidates[best];
      }
      previous = best;
      previousFlips = flips;
      flips = end;
    }
    return -1;
  }

  /** Subtracts {@code step} times the pivot row from the reduced costs. */
  void updateDuals(double step) {
    double[] reduced = iterate.reducedCost;
    for (int k = 0; k < supportSize; k++) {
      int variable = support[k];
      reduced[variable] -= step * row[variable];
    }
  }

  private int collect(int sign) {
    int count = 0;
    for (int k = 0; k < supportSize; k++) {
      int variable = support[k];
      double entry = sign * row[variable];
      int direction = iterate.direction[variable];
      if (direction == Iterate.FREE) {
        direction = entry > 0 ? 1 : -1;
      }
      double size = entry * direction;
      candidates[count] = variable;
      sizes[count] = size;
      slacks[count] = iterate.reducedCost[variable] * direction;
      count += size > Tolerances.PIVOT ? 1 : 0;
    }
    return count;
  }

  /** Moves the next group of breakpoints up to follow the flips, and returns where it ends. */
  private int gatherGroup(int count) {
    double limit = Double.POSITIVE_INFINITY;
    int first = flips;
    for (int k = flips; k < count; k++) {
      double reach = slacks[k] + Tolerances.DUAL;
      if (reach < limit * sizes[k]) {
        limit = reach / sizes[k];
        first = k;
      }
    }
    swap(flips, first);
    int end = flips + 1;
    limit = Math.max(limit, 0);
    for (int k = end; k < count; k++) {
      if (slacks[k] <= limit * sizes[k]) {
        swap(k, end++);
      }
    }
    return end;
  }

  private void swap(int a, int b) {
    int variable = candidates[a];
    double size = sizes[a];
    double slack = slacks[a];
    candidates[a] = candidates[b];
    sizes[a] = sizes[b];
    slacks[a] = slacks[b];
    candidates[b] = variable;
    sizes[b] = size;
    slacks[b] = slack;
  }

  private void clear() {
    for (int k = 0; k < supportSize; k++) {
      row[support[k]] = 0;
      inSupport[support[k]] = false;
    }
    if (row.length <= lp.variables()) {
      int capacity = 2 * lp.variables() + 1;
      row = new double[capacity];
      support = new int[capacity];
      inSupport = new boolean[capacity];
      candidates = new int[capacity];
      sizes = new double[capacity];
      slacks = new double[capacity];
    }
  }
}
