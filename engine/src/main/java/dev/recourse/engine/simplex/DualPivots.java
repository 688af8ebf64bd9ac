package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.SplittableRandom;

/**
 * The pivoting loop of the dual simplex, with steepest-edge pricing.
 *
 * <p>It starts from a dual feasible basis and keeps it so. Nothing it concludes is checked here.
 */
final class DualPivots {
  /** A row and a column that differ by more than this share of the pivot are not trusted. */
  static final double DISAGREEMENT = 1e-7;

  private static final int REFACTOR_AGE = 1000;

  /** Starting afresh costs up to a pivot for each row, so a large basis gets more in between. */
  private static final int PIVOTS_PER_ROW = 5;

  private static final int STALL_PIVOTS = 50;
  private static final double PERTURBATION = 1e-7;

  /** A row whose weight proves to be this many times its estimate is put up for choice again. */
  private static final double UNDERESTIMATE = 4;

  /** The pivots so far, those of the primal simplex included. */
  long count;

  /** How many of them left the objective as it was. */
  long degenerate;

  int sign;

  /** After {@code NO_ENTERING}: the variable that cannot be brought within its bounds. */
  int stuck;

  /** Whether the reduced costs belong to perturbed costs, and must be computed again. */
  boolean perturbed;

  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;
  private final PivotRow row;
  private final RatioTest ratios;
  private final InfeasibleRows infeasible;
  private final SplittableRandom random = new SplittableRandom(1);

  DualPivots(ScaledLp lp, BasisFactor basis, BasicSolution solution, PivotRow row) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
    this.row = row;
    ratios = new RatioTest(lp, solution, row);
    infeasible = new InfeasibleRows(lp, basis, solution);
  }

  /** Pivots until some end, at the latest when {@link #count} is {@code last}. */
  PivotEnd run(double cutoff, long last) {
    int stalled = 0;
    infeasible.findAll();
    while (true) {
      int place = infeasible.best();
      if (place < 0) {
        return PivotEnd.PRIMAL_FEASIBLE;
      }
      if (solution.objective > cutoff && !perturbed) {
        return PivotEnd.PAST_CUTOFF;
      }
      if (count >= last) {
        return PivotEnd.OUT_OF_PIVOTS;
      }
      if (basis.age >= Math.max(REFACTOR_AGE, PIVOTS_PER_ROW * Math.min(lp.rows, lp.columns))
          || !basis.refreshIfSlow()) {
        return PivotEnd.REFACTOR;
      }
      double estimate = basis.weight[place];
      basis.readRow(place);
      if (basis.weight[place] > UNDERESTIMATE * Math.abs(estimate)) {
        continue;
      }
      int leaving = basis.head[place];
      sign = solution.value[leaving] > lp.upper[leaving] ? 1 : -1;
      double bound = sign > 0 ? lp.upper[leaving] : lp.lower[leaving];
      row.compute(sign);
      int entering = ratios.choose(solution.value[leaving] - bound, lp.tolerance[leaving]);
      if (entering < 0) {
        stuck = leaving;
        return PivotEnd.NO_ENTERING;
      }
      basis.solveColumn(entering);
      double pivot = basis.column.at(place);
      if (!(Math.abs(pivot - ratios.pivot) <= DISAGREEMENT * Math.abs(pivot))) {
        return PivotEnd.REFACTOR;
      }
      stalled = Math.abs(solution.reducedCost[entering]) > Tolerances.DUAL ? 0 : stalled + 1;
      degenerate += stalled > 0 ? 1 : 0;
      exchange(place, entering, bound, pivot);
      if (stalled > STALL_PIVOTS + lp.rows) {
        perturb();
        stalled = 0;
      }
    }
  }

  /** Makes the basis dual feasible by changing the costs of the variables at which it is not. */
  void shiftCosts() {
    for (int variable = 0; variable < lp.variables(); variable++) {
      if (solution.direction[variable] * solution.reducedCost[variable] < 0) {
        solution.reducedCost[variable] = solution.direction[variable] * perturbation();
      }
    }
    for (int k = 0; k < solution.freeCount; k++) {
      solution.reducedCost[solution.free[k]] = 0;
    }
    perturbed = true;
  }

  private void exchange(int place, int entering, double bound, double pivot) {
    int leaving = basis.head[place];
    if (ratios.flips > 0) {
      solution.flip(ratios.candidates, ratios.flips);
    }
    solution.move(entering, (solution.value[leaving] - bound) / pivot);
    solution.value[leaving] = bound;
    double dualStep = solution.reducedCost[entering] / pivot;
    if (dualStep * sign > 0) {
      row.updateDuals(dualStep);
      solution.reducedCost[leaving] = -dualStep;
    } else {
      solution.reducedCost[leaving] = 0;
    }
    solution.swapRoles(entering, leaving, -sign);
    basis.pivot(place, entering, pivot);
    infeasible.update(basis.column);
    if (ratios.flips > 0) {
      infeasible.update(basis.change);
    }
    count++;
  }

  /** Breaks the ties behind a run of degenerate pivots. */
  private void perturb() {
    for (int variable = 0; variable < lp.variables(); variable++) {
      solution.reducedCost[variable] += solution.direction[variable] * perturbation();
    }
    perturbed = true;
  }

  private double perturbation() {
    return PERTURBATION * (1 + random.nextDouble());
  }
}
