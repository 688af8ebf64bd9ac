package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;

/**
 * The dual simplex's bound-flipping Harris ratio test, which chooses the entering variable.
 *
 * <p>Breakpoints are taken in groups that tie within the dual tolerance. A group of boxed variables
 * is passed, by flipping them, as long as the leaving variable stays infeasible. The largest entry
 * of the first group that cannot be passed is the pivot.
 */
final class RatioTest {
  /** A pivot this much smaller than the previous group's is refused in favour of that one. */
  private static final double POOR_PIVOT = 1e-4;

  /** Variables that could enter. The first {@code flips} are to be flipped. */
  int[] candidates = new int[0];

  int flips;

  /** The chosen variable's entry in the pivot row. */
  double pivot;

  private final ScaledLp lp;
  private final BasicSolution solution;
  private final PivotRow row;

  /** For each candidate: the size of its entry, and how far its reduced cost is from zero. */
  private double[] sizes = new double[0];

  private double[] slacks = new double[0];

  RatioTest(ScaledLp lp, BasicSolution solution, PivotRow row) {
    this.lp = lp;
    this.solution = solution;
    this.row = row;
  }

  /**
   * Returns the entering variable, or −1 if nothing can repair the leaving one.
   *
   * @param excess how far the leaving variable is above its upper bound, or if negative below its
   *     lower one
   */
  int choose(double excess, double tolerance) {
    int sign = excess > 0 ? 1 : -1;
    double remaining = Math.abs(excess);
    int count = collect(sign > 0 ? row.agreeing : row.opposed, remaining);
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
        int entering = candidates[best];
        double direction = solution.direction[entering];
        pivot = direction == 0 ? row.ofFree.at(entering) : sign * direction * sizes[best];
        return entering;
      }
      previous = best;
      previousFlips = flips;
      flips = end;
    }
    return -1;
  }

  /**
   * Lists the breakpoints, and returns their number. Those beyond one that alone repairs the whole
   * {@code excess} are never reached, and most of them are left out.
   */
  private int collect(PackedVector entries, double excess) {
    if (candidates.length < entries.size + row.ofFree.size) {
      candidates = new int[2 * lp.variables()];
      sizes = new double[candidates.length];
      slacks = new double[candidates.length];
    }
    int count = 0;
    for (int k = 0; k < row.ofFree.size; k++) {
      if (Math.abs(row.ofFree.value[k]) > Tolerances.PIVOT) {
        set(count++, row.ofFree.index[k], Math.abs(row.ofFree.value[k]), 0);
      }
    }
    double[] direction = solution.direction;
    double[] reduced = solution.reducedCost;
    double limit = Double.MAX_VALUE;
    for (int k = 0, end = entries.size; k < end; k++) {
      int variable = entries.index[k];
      double size = Math.abs(entries.value[k]);
      double slack = reduced[variable] * direction[variable];
      if (slack <= limit * size && size > Tolerances.PIVOT) {
        set(count++, variable, size, slack);
        if (slack + Tolerances.DUAL < limit * size
            && size * (lp.upper[variable] - lp.lower[variable]) >= excess) {
          limit = Math.max(0, (slack + Tolerances.DUAL) / size);
        }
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
    set(a, candidates[b], sizes[b], slacks[b]);
    set(b, variable, size, slack);
  }

  private void set(int k, int variable, double size, double slack) {
    candidates[k] = variable;
    sizes[k] = size;
    slacks[k] = slack;
  }
}
