package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.OptionalDouble;

/** The value and the cut of the recourse at one task's candidate. */
final class RecourseValues {
  private final SecondStageSolver solver;
  private final SecondStageLp stage;
  private final LpSolver lp;
  private final Task task;
  private final StopSignal stop;

  RecourseValues(SecondStageSolver solver, Task task, StopSignal stop) {
    this.solver = solver;
    this.task = task;
    this.stop = stop;
    stage = solver.stage;
    lp = solver.lp;
  }

  SliceResult evaluate(Task.Slice slice) {
    SubgradientSum slope = new SubgradientSum(stage);
    double relaxed = 0;
    double exact = 0;
    boolean isBound = task.kind() instanceof BoundTask;
    boolean isExact = !isBound;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, task.feasibilityOnly());
      LpStatus status = isBound ? solver.solveScenario(stop) : solver.solveAtCandidate(stop);
      if (status == LpStatus.UNBOUNDED) {
        return new SliceResult.Unbounded(scenario);
      }
      if (status == LpStatus.INFEASIBLE) {
        // Bounds that cross do so at every x.
        return stage.lp.hasCrossedBounds()
            ? new SliceResult.Infeasible(scenario, 1, SparseVector.EMPTY)
            : new SliceResult.Infeasible(
                scenario, lp.objective(), SubgradientSum.ofProof(stage, lp));
      }
      double value = lp.objective();
      relaxed += probability * (value + stage.constant());
      slope.add(lp, probability);
      if (isExact && stage.hasIntegers) {
        if (!solver.mip.acceptRelaxation()) {
          isExact = task.kind() instanceof ExactTask;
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
}
