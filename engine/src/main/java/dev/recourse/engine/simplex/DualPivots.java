package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.SplittableRandom;

/**
 * The pivoting loop of the dual simplex, with steepest-edge pricing.
 *
 * <p>It starts from a dual feasible basis and keeps it so. Nothing it concludes is checked here.
 */
final class DualPivots {
  /** Why the loop stopped. */
  enum End {
    PRIMAL_FEASIBLE,
    /** The row of the inverse that was read last, times {@link #sign}, shows infeasibility. */
    NO_ENTERING,
    PAST_CUTOFF,
    OUT_OF_PIVOTS,
    /** The inverse has had many updates, or its row and its column disagree on the pivot. */
    REFACTOR,
    /** The values fail their check, which the caller makes. */
    INACCURATE
  }

  private static final int REFACTOR_AGE = 1000;

  /** Refactoring costs a pivot for each row, so a large basis gets more updates in between. */
  private static final int PIVOTS_PER_ROW = 5;

  private static final int STALL_PIVOTS = 50;
  private static final double DISAGREEMENT = 1e-7;
  private static final double LEAST_WEIGHT = 1e-8;
  private static final double PERTURBATION = 1e-7;

  long count;
  int sign;

  /** After {@code NO_ENTERING}: the variable that cannot be brought within its bounds. */
  int stuck;

  /** Whether the reduced costs belong to perturbed costs, and must be computed again. */
  boolean perturbed;

  private final ScaledLp lp;
  private final BasisInverse basis;
  private final BasicSolution solution;
  private final RatioTest ratios;
  private final SplittableRandom random = new SplittableRandom(1);

  DualPivots(ScaledLp lp, BasisInverse basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
    this.ratios = new RatioTest(lp, basis, solution);
  }

  /** Pivots until one of the {@link End}s, at the latest when {@link #count} is {@code last}. */
  End run(double cutoff, long last) {
    int stalled = 0;
    while (true) {
      int place = mostInfeasible();
      if (place < 0) {
        return End.PRIMAL_FEASIBLE;
      }
      if (solution.objective > cutoff && !perturbed) {
        return End.PAST_CUTOFF;
      }
      if (count >= last) {
        return End.OUT_OF_PIVOTS;
      }
      if (basis.age >= Math.max(REFACTOR_AGE, PIVOTS_PER_ROW * Math.min(lp.rows, lp.columns))) {
        return End.REFACTOR;
      }
      int leaving = basis.head[place];
      sign = solution.value[leaving] > lp.upper[leaving] ? 1 : -1;
      double bound = sign > 0 ? lp.upper[leaving] : lp.lower[leaving];
      basis.readRow(place);
      ratios.computeRow();
      int entering = ratios.choose(solution.value[leaving] - bound, lp.tolerance[leaving]);
      if (entering < 0) {
        stuck = leaving;
        return End.NO_ENTERING;
      }
      basis.solveColumn(entering);
      double pivot = basis.column[place];
      if (!(Math.abs(pivot - ratios.row[entering]) <= DISAGREEMENT * Math.abs(pivot))) {
        return End.REFACTOR;
      }
      stalled = Math.abs(solution.reducedCost[entering]) > Tolerances.DUAL ? 0 : stalled + 1;
      exchange(place, entering, bound);
      if (stalled > STALL_PIVOTS + lp.rows) {
        perturb();
        stalled = 0;
      }
    }
  }

  private int mostInfeasible() {
    int best = -1;
    double bestScore = 0;
    for (int place = 0; place < lp.rows; place++) {
      int variable = basis.head[place];
      double value = solution.value[variable];
      double below = lp.lower[variable] - value;
      double above = value - lp.upper[variable];
      double tolerance = lp.tolerance[variable] + Tolerances.ROUNDING * Math.abs(value);
      if (below > tolerance || above > tolerance) {
        double violation = below > above ? below : above;
        double score = violation * violation / Math.max(basis.weight[place], LEAST_WEIGHT);
        if (score >= bestScore) {
          bestScore = score;
          best = place;
        }
      }
    }
    return best;
  }

  private void exchange(int place, int entering, double bound) {
    int leaving = basis.head[place];
    double pivot = basis.column[place];
    if (ratios.flips > 0) {
      solution.flip(ratios.candidates, ratios.flips);
    }
    double[] value = solution.value;
    double step = (value[leaving] - bound) / pivot;
    for (int k = 0; k < basis.columnSize; k++) {
      int other = basis.columnSupport[k];
      value[basis.head[other]] -= step * basis.column[other];
    }
    value[entering] += step;
    value[leaving] = bound;

    double reduced = solution.reducedCost[entering];
    solution.objective += reduced * step;
    double dualStep = reduced / pivot;
    if (dualStep * sign > 0) {
      ratios.updateDuals(dualStep);
      solution.reducedCost[leaving] = -dualStep;
    } else {
      solution.reducedCost[leaving] = 0;
    }
    solution.reducedCost[entering] = 0;
    solution.direction[entering] = 0;
    solution.direction[leaving] = lp.lower[leaving] == lp.upper[leaving] ? 0 : -sign;
    basis.pivot(place, entering);
    count++;
  }

  /** Breaks the ties behind a run of degenerate pivots. */
  private void perturb() {
    for (int variable = 0; variable < lp.variables(); variable++) {
      solution.reducedCost[variable] +=
          solution.direction[variable] * PERTURBATION * (1 + random.nextDouble());
    }
    perturbed = true;
  }
}
