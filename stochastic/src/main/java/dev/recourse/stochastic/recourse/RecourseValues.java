package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.OptionalDouble;

/** The value and the cut of the recourse at one task's candidate. */
final class RecourseValues {
  /** The share of the terms of Tx by which a row may be missed, since x comes rounded. */
  private static final double ROUNDING = 4 * Tolerances.VIOLATION;

  private final StageSolver solver;
  private final SecondStage stage;
  private final LpSolver lp;
  private final Task task;
  private final StopSignal stop;

  RecourseValues(StageSolver solver, Task task, StopSignal stop) {
    this.solver = solver;
    this.task = task;
    this.stop = stop;
    stage = solver.stage;
    lp = solver.lp;
  }

  SliceResult evaluate(Task.Slice slice) {
    Slope slope = new Slope(stage);
    double relaxed = 0;
    double exact = 0;
    boolean isExact = task.kind() != Task.Kind.BOUND;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, task.feasibilityOnly());
      LpStatus status = solveLoaded();
      if (status == LpStatus.UNBOUNDED) {
        return new SliceResult.Unbounded(scenario);
      }
      if (status == LpStatus.INFEASIBLE) {
        // Bounds that cross do so at every x.
        return stage.lp.hasCrossedBounds()
            ? new SliceResult.Infeasible(scenario, 1, SparseVector.EMPTY)
            : new SliceResult.Infeasible(scenario, lp.objective(), Slope.ofProof(stage, lp));
      }
      double value = lp.objective();
      relaxed += probability * (value + stage.constant());
      slope.add(lp, probability);
      if (isExact && stage.hasIntegers) {
        if (!solver.mip.acceptRelaxation()) {
          isExact = task.kind() == Task.Kind.EXACT;
          if (isExact && !solver.solveInteger(stop)) {
            return new SliceResult.Infeasible(scenario, 0, SparseVector.EMPTY);
          }
        }
        value = solver.mip.objective();
      }
      exact += probability * (value + stage.constant());
    }
    return new SliceResult.Value(
        relaxed, slope.sum(), isExact ? OptionalDouble.of(exact) : OptionalDouble.empty());
  }

  /** Solves the LP of the scenario that has just been loaded. */
  LpStatus solveLoaded() {
    LpStatus status = solver.solveScenario(stop);
    return status == LpStatus.INFEASIBLE && !stage.hasIntegers && task.kind() != Task.Kind.BOUND
        ? forgiveRounding()
        : status;
  }

  /**
   * Solves an infeasible LP again with slightly wider rows, if its proof is so narrow that the
   * master would take the cut for satisfied. An optimal x often lies right on such a cut.
   */
  private LpStatus forgiveRounding() {
    double[] widths = new double[stage.lp.rows()];
    double forgivable = 0;
    for (int row : stage.linkedRows) {
      widths[row] = ROUNDING * stage.continuousShiftSize(row);
      forgivable += Math.abs(lp.dual(row)) * widths[row];
    }
    if (lp.objective() >= forgivable) {
      return LpStatus.INFEASIBLE;
    }
    SavedBounds saved = new SavedBounds(stage.lp);
    try {
      for (int row : stage.linkedRows) {
        stage.lp.setRowBounds(
            row, stage.lp.rowLower(row) - widths[row], stage.lp.rowUpper(row) + widths[row]);
      }
      return solver.solveAgain(stop);
    } finally {
      saved.restore();
    }
  }
}
