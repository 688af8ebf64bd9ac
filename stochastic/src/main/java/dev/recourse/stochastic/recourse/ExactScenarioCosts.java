package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.stream.IntStream;

/** The true cost of each scenario of a stage, one by one. No scenario ends the slice. */
final class ExactScenarioCosts {
  private final SecondStageSolver solver;
  private final RecourseValues values;
  private final double constant;
  private final StopSignal stop;

  /** Adds {@code constant} to every cost. */
  ExactScenarioCosts(SecondStageSolver solver, Task task, double constant, StopSignal stop) {
    this.solver = solver;
    this.constant = constant;
    this.stop = stop;
    values = new RecourseValues(solver, task, stop);
  }

  SliceResult evaluate(Task.Slice slice) {
    return new SliceResult.Each(
        IntStream.range(slice.first(), slice.end())
            .mapToObj(scenario -> cost(scenario) + constant)
            .toList());
  }

  private double cost(int scenario) {
    SecondStageLp stage = solver.stage;
    stage.load(scenario, false);
    LpStatus status = values.solveLoaded();
    if (status == LpStatus.INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
    }
    if (status == LpStatus.UNBOUNDED) {
      stage.load(scenario, true);
      return !stage.hasIntegers || solver.solveInteger(stop)
          ? Double.NEGATIVE_INFINITY
          : Double.POSITIVE_INFINITY;
    }
    if (!stage.hasIntegers) {
      return solver.lp.objective() + stage.constant();
    }
    return solver.mip.acceptRelaxation() || solver.solveInteger(stop)
        ? solver.mip.objective() + stage.constant()
        : Double.POSITIVE_INFINITY;
  }
}
