package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.FarkasProof;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RayProof;
import java.util.Arrays;

/**
 * One solve: reaches dual feasibility, pivots, and accepts only an answer that passes its check.
 *
 * <p>A failed check is retried from a fresh inverse a few times, and then ends in {@link
 * UnverifiedAnswer}.
 */
final class DualSimplex {
  private static final int MOST_FAILED_CHECKS = 4;

  /** A second refinement seldom does what the first did not. */
  private static final int REFINEMENTS = 1;

  final BasisFactor basis;
  final BasicSolution solution;
  final DualPivots pivots;

  /** After {@code INFEASIBLE}: the proof's multipliers in the model's scale, and its margin. */
  double[] farkas = new double[0];

  double farkasMargin;

  private final LpModel model;
  private final ScaledLp lp;
  private final PrimalPivots primal;
  private final PivotRow pivotRow;
  private final CostPerturbation perturbation;
  private final ResidualCheck check;
  private final FarkasProof proof = new FarkasProof();
  private boolean[] wanted = new boolean[0];
  private boolean dualsStale;

  /** The pivot count when the duals last passed their check, or −1. */
  private long dualsCheckedAt = -1;

  /** Whether the last solve hit its pivot limit and nothing has changed, so that it goes on. */
  private boolean paused;

  /** Whether the bounds are those of {@link #reachDualFeasibility}, and not the model's. */
  private boolean inPhaseOne;

  /** Whether the basis is primal feasible, and the primal simplex has not finished with it. */
  private boolean inPrimal;

  /** Whether this solve may still work with other costs than the LP's. */
  private boolean mayShiftCosts;

  private long lastPivot;
  private long giveUpPivot;
  private int failedChecks;

  DualSimplex(LpModel model, ScaledLp lp, BasisFactor basis) {
    this.model = model;
    this.lp = lp;
    this.basis = basis;
    solution = new BasicSolution(lp, basis);
    pivotRow = new PivotRow(lp, basis, solution);
    perturbation = new CostPerturbation(lp);
    pivots = new DualPivots(lp, basis, solution, pivotRow);
    primal = new PrimalPivots(lp, basis, solution, pivotRow, pivots);
    check = new ResidualCheck(lp, basis, solution);
  }

  void costsChanged() {
    basisChanged();
    perturbation.costsChanged();
  }

  void basisChanged() {
    dualsStale = true;
    paused = false;
  }

  void boundsChanged() {
    paused = false;
  }

  /** Returns a solved status. The cutoff is in the scaled objective. */
  LpStatus solve(double cutoff, int iterationLimit) {
    // Even with no pivot, a solve places every variable and checks its answer against the matrix.
    lp.work += 500 + 10L * lp.variables() + lp.rowStart[lp.rows];
    failedChecks = 0;
    lastPivot = pivots.count + iterationLimit;
    if (!paused) {
      giveUpPivot = pivots.count + 1000 + 20L * lp.variables();
      mayShiftCosts = true;
    }
    return optimize(cutoff);
  }

  private LpStatus optimize(double cutoff) {
    while (true) {
      if (!paused) {
        inPrimal = false;
        BasicSolution.Placement placement =
            place(cutoff == Double.POSITIVE_INFINITY && mayShiftCosts);
        if (placement == BasicSolution.Placement.CROSSED_BOUNDS) {
          clearFarkas();
          return LpStatus.INFEASIBLE;
        }
        if (placement == BasicSolution.Placement.DUAL_INFEASIBLE) {
          if (mayShiftCosts) {
            pivots.shiftCosts();
          } else if (!reachDualFeasibility()) {
            return infeasibleOrUnbounded();
          }
        }
      }
      paused = false;
      PivotEnd end = pivotAndRefine(cutoff, Math.min(lastPivot, giveUpPivot));
      if (end == PivotEnd.PRIMAL_FEASIBLE && dualsHold()) {
        return LpStatus.OPTIMAL;
      }
      if (end == PivotEnd.PAST_CUTOFF && dualsHold()) {
        if (solution.objective > cutoff) {
          return LpStatus.CUTOFF;
        }
        cutoff = Double.POSITIVE_INFINITY;
      } else if (end == PivotEnd.NO_ENTERING && farkasMargin > 0) {
        return LpStatus.INFEASIBLE;
      } else if (end == PivotEnd.OUT_OF_PIVOTS && pivots.count < giveUpPivot) {
        paused = true;
        return LpStatus.ITERATION_LIMIT;
      } else {
        recover(end);
      }
    }
  }

  /**
   * Under perturbed costs the objective proves no bound, so a solve with a cutoff does without. So
   * does an LP that is small enough for the inverse, since it cannot wander far.
   */
  private BasicSolution.Placement place(boolean mayPerturb) {
    pivotRow.reset();
    if (mayPerturb
        && basis instanceof SparseBasis
        && perturbation.isNeeded(pivots.count, pivots.degenerate)) {
      solution.computeDuals(perturbation.costs());
      pivots.perturbed = true;
    } else if (dualsStale || pivots.perturbed) {
      computeDuals();
    } else if (!solution.fixedColumnsPriced) {
      solution.priceNonBasics();
    }
    return solution.placeNonBasics();
  }

  private void computeDuals() {
    solution.computeDuals(lp.cost);
    dualsStale = false;
    pivots.perturbed = false;
    dualsCheckedAt = -1;
  }

  /** Pivots until the loop ends, and refines the values if they fail their check. */
  private PivotEnd pivotAndRefine(double cutoff, long last) {
    for (int refinements = 0; refinements <= REFINEMENTS; refinements++) {
      solution.computeValues();
      PivotEnd end = pivotToOptimum(cutoff, last);
      for (int row = 0;
          end == PivotEnd.NO_ENTERING && clampIfWithinRounding() && row < lp.rows;
          row++) {
        end = pivotToOptimum(cutoff, last);
      }
      if (end != PivotEnd.PRIMAL_FEASIBLE && end != PivotEnd.PAST_CUTOFF) {
        return end;
      }
      if (lp.hasPenalties && end == PivotEnd.PRIMAL_FEASIBLE && !inPhaseOne) {
        solution.dropNoise(model);
      }
      if (check.valuesHold()) {
        return end;
      }
    }
    return PivotEnd.INACCURATE;
  }

  /**
   * Runs the dual simplex. If that changed the costs, the primal simplex goes on with the true
   * ones.
   */
  private PivotEnd pivotToOptimum(double cutoff, long last) {
    while (true) {
      if (!inPrimal) {
        PivotEnd end = pivots.run(cutoff, last);
        if (end != PivotEnd.PRIMAL_FEASIBLE || !pivots.perturbed) {
          return end;
        }
        computeDuals();
        inPrimal = true;
      }
      PivotEnd end = primal.run(last);
      if (end != PivotEnd.PRIMAL_FEASIBLE) {
        return end;
      }
      // The dual simplex has the last word, since it sees values that are past their bounds.
      inPrimal = false;
      solution.computeValues();
    }
  }

  /**
   * Reads the Farkas proof. If it is weak and the variable misses its bound only by rounding, moves
   * the variable onto the bound and returns true. The check of the residuals judges the result.
   */
  private boolean clampIfWithinRounding() {
    readProof();
    int variable = pivots.stuck;
    double value = solution.value[variable];
    double bound = pivots.sign > 0 ? lp.upper[variable] : lp.lower[variable];
    if (Math.abs(value - bound) > Tolerances.PRIMAL + Tolerances.NOISE * Math.abs(value)
        || FarkasProof.isClear(farkasMargin, model, farkas)) {
      return false;
    }
    farkasMargin = 0;
    solution.value[variable] = bound;
    return true;
  }

  private boolean dualsHold() {
    if (dualsCheckedAt != pivots.count && !check.dualsHold()) {
      return false;
    }
    dualsCheckedAt = pivots.count;
    return true;
  }

  private void readProof() {
    clearFarkas();
    for (int k = 0; k < basis.row.size; k++) {
      int row = basis.row.index[k];
      farkas[row] = pivots.sign * basis.row.value[k] / lp.scale[lp.columns + row];
    }
    farkasMargin = proof.margin(model, farkas);
  }

  private void clearFarkas() {
    if (farkas.length < lp.rows) {
      farkas = new double[2 * lp.rows];
    }
    Arrays.fill(farkas, 0, lp.rows, 0);
    farkasMargin = 0;
  }

  /** Computes the inverse afresh, unless that has been tried often enough. */
  private void recover(PivotEnd end) {
    if (end == PivotEnd.OUT_OF_PIVOTS) {
      throw new UnverifiedAnswer("no end to the pivots");
    }
    boolean routine =
        (end == PivotEnd.REFACTOR && basis.age > 0)
            || (end == PivotEnd.NO_LEAVING && mayShiftCosts);
    // Phase one is slower than a shift of the costs, but it ends in a proof if the LP is unbounded.
    mayShiftCosts &= end == PivotEnd.REFACTOR && routine;
    inPrimal = false;
    if (!routine && ++failedChecks > MOST_FAILED_CHECKS) {
      throw new UnverifiedAnswer("the check after " + end + " keeps failing");
    }
    if (wanted.length < lp.variables()) {
      wanted = new boolean[2 * lp.variables()];
    }
    for (int variable = 0; variable < lp.variables(); variable++) {
      wanted[variable] = basis.position[variable] >= 0;
    }
    basis.factor(wanted);
    dualsStale = true;
  }

  /**
   * Looks for a dual feasible basis by minimising the cost over the directions in which the LP is
   * unlimited, cut to a unit box. Returns false when one of them descends, so that there is none.
   */
  private boolean reachDualFeasibility() {
    double[] ray = new double[lp.columns];
    inPhaseOne = true;
    try {
      for (int variable = 0; variable < lp.variables(); variable++) {
        lp.lower[variable] = lp.lower[variable] == Double.NEGATIVE_INFINITY ? -1 : 0;
        lp.upper[variable] = lp.upper[variable] == Double.POSITIVE_INFINITY ? 1 : 0;
      }
      while (true) {
        place(false);
        PivotEnd end = pivotAndRefine(Double.POSITIVE_INFINITY, giveUpPivot);
        if (end == PivotEnd.PRIMAL_FEASIBLE && dualsHold()) {
          break;
        }
        recover(end);
      }
      Arrays.setAll(
          ray,
          column ->
              Math.abs(solution.value[column]) > Tolerances.NOISE
                  ? solution.value[column] * lp.scale[column]
                  : 0);
    } finally {
      lp.loadBounds();
      inPhaseOne = false;
    }
    if (place(false) == BasicSolution.Placement.DUAL_FEASIBLE) {
      return true;
    }
    if (!RayProof.holds(model, ray)) {
      throw new UnverifiedAnswer("the LP is on the edge of being unbounded");
    }
    return false;
  }

  /** Decides an LP that has a descending direction, by looking for any feasible point. */
  private LpStatus infeasibleOrUnbounded() {
    Arrays.fill(lp.cost, 0, lp.columns, 0);
    dualsStale = true;
    lastPivot = giveUpPivot;
    try {
      LpStatus status = optimize(Double.POSITIVE_INFINITY);
      return status == LpStatus.OPTIMAL ? LpStatus.UNBOUNDED : status;
    } finally {
      lp.loadCosts();
      dualsStale = true;
    }
  }
}
