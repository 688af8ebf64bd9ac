package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * The bound-flipping Harris ratio test, which computes the pivot row and the entering variable.
 *
 * <p>Breakpoints are taken in groups that tie within the dual tolerance. A group of boxed variables
 * is passed, by flipping them, as long as the leaving variable stays infeasible. The largest entry
 * of the first group that cannot be passed is the pivot.
 */
final class RatioTest {
  /** A pivot this much smaller than the previous group's is refused in favour of that one. */
  private static final double POOR_PIVOT = 1e-4;

  /** The pivot row by variable. */
  double[] row = new double[0];

  /** Variables that could enter. The first {@code flips} are to be flipped. */
  int[] candidates = new int[0];

  int flips;

  private final ScaledLp lp;
  private final BasisInverse basis;
  private final BasicSolution solution;
  private double[] sizes = new double[0];
  private double[] slacks = new double[0];

  RatioTest(ScaledLp lp, BasisInverse basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
  }

  /** Computes the pivot row from the row of the inverse that was read last. */
  void computeRow() {
    reserve();
    double[] pivotRow = row;
    int[] columns = lp.rowColumn;
    double[] values = lp.rowValue;
    Arrays.fill(pivotRow, 0, lp.variables(), 0);
    lp.work += 500 + 3L * lp.variables();
    for (int k = 0; k < basis.rowSize; k++) {
      int source = basis.rowSupport[k];
      double factor = basis.rowValue[k];
      lp.work += lp.rowStart[source + 1] - lp.rowStart[source];
      for (int entry = lp.rowStart[source], end = lp.rowStart[source + 1]; entry < end; entry++) {
        pivotRow[columns[entry]] += factor * values[entry];
      }
      pivotRow[lp.columns + source] = -factor;
    }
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
    double[] reduced = solution.reducedCost;
    double[] pivotRow = row;
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      reduced[variable] -= step * pivotRow[variable];
    }
  }

  private int collect(int sign) {
    double[] pivotRow = row;
    double[] direction = solution.direction;
    double[] sized = sizes;
    int[] found = candidates;
    int end = lp.variables();
    for (int variable = 0; variable < end; variable++) {
      sized[variable] = sign * pivotRow[variable] * direction[variable];
    }
    int count = 0;
    for (int variable = 0; variable < end; variable++) {
      found[count] = variable;
      count += (int) (Double.doubleToRawLongBits(Tolerances.PIVOT - sized[variable]) >>> 63);
    }
    for (int k = 0; k < count; k++) {
      int variable = found[k];
      sized[k] = sized[variable];
      slacks[k] = solution.reducedCost[variable] * direction[variable];
    }
    for (int k = 0; k < solution.freeCount; k++) {
      int variable = solution.free[k];
      if (basis.position[variable] < 0 && Math.abs(pivotRow[variable]) > Tolerances.PIVOT) {
        found[count] = variable;
        sized[count] = Math.abs(pivotRow[variable]);
        slacks[count++] = 0;
      }
    }
    return count;
  }

  /** Moves the next group of breakpoints up to follow the flips, and returns where it ends. */
  private int gatherGroup(int count) {
    double limit = Double.POSITIVE_INFINITY;
    int first = flips;
    lp.work += 2L * (count - flips);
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

  private void reserve() {
    if (row.length <= lp.variables()) {
      int capacity = 2 * lp.variables() + 1;
      row = new double[capacity];
      candidates = new int[capacity];
      sizes = new double[capacity];
      slacks = new double[capacity];
    }
  }
}
