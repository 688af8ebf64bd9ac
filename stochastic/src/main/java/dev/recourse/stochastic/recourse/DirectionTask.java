package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Asks for the cut that the relaxation has far out in the direction of the candidate (Van Slyke and
 * Wets, 1969).
 *
 * <p>In the limit, finite bounds and right sides count as zero. The duals of that LP are feasible
 * for the true one too, and pricing the true bounds with them gives the cut's constant.
 */
public record DirectionTask() implements ScenarioTask {
  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    SecondStageSolver solver = evaluator.atCandidate(task, List.of());
    return slice -> evaluate(solver, slice, task.feasibilityOnly(), stop);
  }

  private static SliceResult evaluate(
      SecondStageSolver solver, Task.Slice slice, boolean costless, StopSignal stop) {
    SecondStageLp stage = solver.stage;
    SubgradientSum slope = new SubgradientSum(stage);
    double value = 0;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, costless);
      LpStatus status = solveFarOut(solver, stop);
      if (status == LpStatus.UNBOUNDED) {
        return new SliceResult.Unbounded(scenario);
      }
      if (status == LpStatus.INFEASIBLE) {
        return new SliceResult.Infeasible(
            scenario, dualValue(solver, false), SubgradientSum.ofProof(stage, solver.lp));
      }
      value += probability * (dualValue(solver, true) + stage.constant());
      slope.add(solver.lp, probability);
    }
    return new SliceResult.Value(value, slope.sum(), OptionalDouble.empty());
  }

  private static LpStatus solveFarOut(SecondStageSolver solver, StopSignal stop) {
    SecondStageLp stage = solver.stage;
    LpModel model = stage.lp;
    SavedBounds saved = new SavedBounds(model);
    try {
      saved.openToDirections(Double.POSITIVE_INFINITY);
      for (int row : stage.linkedRows) {
        model.setRowBounds(
            row, model.rowLower(row) - stage.shift(row), model.rowUpper(row) - stage.shift(row));
      }
      return solver.solveScenario(stop);
    } finally {
      saved.restore();
    }
  }

  /** Returns the bound that the solver's duals put on the true LP. */
  private static double dualValue(SecondStageSolver solver, boolean withCosts) {
    LpModel model = solver.stage.lp;
    double value = 0;
    for (int row = 0; row < model.rows(); row++) {
      value += SubgradientSum.priced(solver.lp.dual(row), model.rowLower(row), model.rowUpper(row));
    }
    double[] reduced = SubgradientSum.reducedCosts(solver.lp, withCosts);
    for (int column = 0; column < reduced.length; column++) {
      value += SubgradientSum.priced(reduced[column], model.lower(column), model.upper(column));
    }
    return value;
  }
}
