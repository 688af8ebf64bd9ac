package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Asks for the true recourse cost of each scenario, not weighted, even after an infeasible one. */
public record CostsTask() implements ScenarioTask {
  /** Asks for the same with both stages as one, which gives each scenario's wait-and-see cost. */
  public static final ScenarioTask WAIT_AND_SEE =
      (task, evaluator, stop) -> {
        SecondStageSolver solver = evaluator.asOneStage(RecourseEvaluator.Program.WAIT_AND_SEE);
        double constant = evaluator.model.core().firstStageCost(SparseVector.EMPTY);
        return each(scenario -> cost(solver, scenario, stop) + constant);
      };

  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    Optional<OracleValues> oracle = evaluator.oracle(task, Strengthening.NONE, stop);
    if (oracle.isPresent()) {
      return each(oracle.get()::cost);
    }
    SecondStageSolver solver =
        evaluator.model.hasIntegerRecourse()
            ? evaluator.tightenedAtCandidate(task)
            : evaluator.atCandidate(task, List.of());
    return each(scenario -> cost(solver, scenario, stop));
  }

  @Override
  public List<Class<? extends SliceResult>> answers() {
    return List.of(SliceResult.Each.class);
  }

  /** Returns a function that answers a slice with the cost of each of its scenarios. */
  public static Function<Task.Slice, SliceResult> each(IntFunction<Double> cost) {
    return slice ->
        new SliceResult.Each(IntStream.range(slice.first(), slice.end()).mapToObj(cost).toList());
  }

  private static double cost(SecondStageSolver solver, int scenario, StopSignal stop) {
    SecondStageLp stage = solver.stage;
    stage.load(scenario, false);
    LpStatus status = solver.solveAtCandidate(stop);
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
