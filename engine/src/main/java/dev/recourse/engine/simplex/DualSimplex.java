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

  final BasisInverse basis;
  final BasicSolution solution;
  final DualPivots pivots;

  /** After {@code INFEASIBLE}: the proof's multipliers in the model's scale, and its margin. */
  double[] farkas = new double[0];

  double farkasMargin;

  private final LpModel model;
  private final ScaledLp lp;
  private final ResidualCheck check;
  private final FarkasProof proof = new FarkasProof();
  private boolean[] wanted = new boolean[0];
  private boolean dualsStale;

  /** The pivot count when the duals last passed their check, or −1. */
  private long dualsCheckedAt = -1;

  /** Whether the last solve hit its pivot limit, so that its pivots count towards giving up. */
  private boolean paused;

  /** Whether the bounds are those of {@link #reachDualFeasibility}, and not the model's. */
  private boolean inPhaseOne;

  private long lastPivot;
  private long giveUpPivot;
  private int failedChecks;

  DualSimplex(LpModel model, ScaledLp lp) {
    this.model = model;
    this.lp = lp;
    basis = new BasisInverse(lp);
    solution = new BasicSolution(lp, basis);
    pivots = new DualPivots(lp, basis, solution);
    check = new ResidualCheck(lp, basis, solution);
  }

  void costsChanged() {
    dualsStale = true;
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
    }
    paused = false;
    return optimize(cutoff);
  }

  private LpStatus optimize(double cutoff) {
    while (true) {
      BasicSolution.Placement placement = place();
      if (placement == BasicSolution.Placement.CROSSED_BOUNDS) {
        clearFarkas();
        return LpStatus.INFEASIBLE;
      }
      if (placement == BasicSolution.Placement.DUAL_INFEASIBLE && !reachDualFeasibility()) {
        return infeasibleOrUnbounded();
      }
      DualPivots.End end = pivotAndRefine(cutoff, Math.min(lastPivot, giveUpPivot));
      if (end == DualPivots.End.PRIMAL_FEASIBLE && dualsHold()) {
        return LpStatus.OPTIMAL;
      }
      if (end == DualPivots.End.PAST_CUTOFF && dualsHold()) {
        if (solution.objective > cutoff) {
          return LpStatus.CUTOFF;
        }
        cutoff = Double.POSITIVE_INFINITY;
      } else if (end == DualPivots.End.NO_ENTERING && farkasMargin > 0) {
        return LpStatus.INFEASIBLE;
      } else if (end == DualPivots.End.OUT_OF_PIVOTS && pivots.count < giveUpPivot) {
        paused = true;
        return LpStatus.ITERATION_LIMIT;
      } else {
        recover(end);
      }
    }
  }

  private BasicSolution.Placement place() {
    if (dualsStale || pivots.perturbed) {
      solution.computeDuals();
      dualsStale = false;
      pivots.perturbed = false;
      dualsCheckedAt = -1;
    }
    return solution.placeNonBasics();
  }

  /** Pivots until the loop ends, and refines the values if they fail their check. */
  private DualPivots.End pivotAndRefine(double cutoff, long last) {
    for (int refinements = 0; refinements <= REFINEMENTS; refinements++) {
      solution.computeValues();
      DualPivots.End end = pivots.run(cutoff, last);
      for (int row = 0;
          end == DualPivots.End.NO_ENTERING && clampIfWithinRounding() && row < lp.rows;
          row++) {
        end = pivots.run(cutoff, last);
      }
      if (end != DualPivots.End.PRIMAL_FEASIBLE && end != DualPivots.End.PAST_CUTOFF) {
        return end;
      }
      if (lp.hasPenalties && end == DualPivots.End.PRIMAL_FEASIBLE && !inPhaseOne) {
        solution.dropNoise(model);
      }
      if (check.valuesHold()) {
        return end;
      }
    }
    return DualPivots.End.INACCURATE;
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
    if (pivots.perturbed) {
      solution.computeDuals();
      pivots.perturbed = false;
    }
    if (dualsCheckedAt != pivots.count && !check.dualsHold()) {
      return false;
    }
    dualsCheckedAt = pivots.count;
    return true;
  }

  private void readProof() {
    clearFarkas();
    for (int k = 0; k < basis.rowSize; k++) {
      int row = basis.rowSupport[k];
      farkas[row] = pivots.sign * basis.rowValue[k] / lp.scale[lp.columns + row];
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
  private void recover(DualPivots.End end) {
    if (end == DualPivots.End.OUT_OF_PIVOTS) {
      throw new UnverifiedAnswer("no end to the pivots");
    }
    boolean routine = end == DualPivots.End.REFACTOR && basis.age > 0;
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
        place();
        DualPivots.End end = pivotAndRefine(Double.POSITIVE_INFINITY, giveUpPivot);
        if (end == DualPivots.End.PRIMAL_FEASIBLE && dualsHold()) {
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
    if (place() == BasicSolution.Placement.DUAL_FEASIBLE) {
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
