package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.CostsTask;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;

/** Asks for the least total cost of each scenario if it were known in advance, not weighted. */
public record ForesightTask() implements SearchTask {
  @Override
  public List<Class<? extends SliceResult>> answers() {
    return List.of(SliceResult.Each.class);
  }

  /** A scenario needs a search of its own if its family has code that the rows leave out. */
  @Override
  public TaskResult solve(
      Task task, TaskSolver solver, String worker, StopSignal stop, StopSignal hurry) {
    TwoStageModel model = solver.models.model;
    if (model.oracle().isEmpty() && model.structure().isEmpty()) {
      Task byRows =
          new Task(
              CostsTask.WAIT_AND_SEE, task.candidate(), task.slices(), task.allowance(), false);
      return solver.solve(byRows.in(task.scope()), worker, stop, hurry);
    }
    long start = System.nanoTime();
    LongAdder work = new LongAdder();
    TwoStageModel scoped = task.scope().scenariosOf(model);
    IntFunction<Double> optimum =
        scenario -> {
          SolveResult result =
              solveAlone(scoped.over(scoped.distribution().only(scenario)), solver.models, stop);
          work.add(result.snapshot().effort().work());
          return result.status() == SolveStatus.UNBOUNDED
              ? Double.NEGATIVE_INFINITY
              : result.cost();
        };
    List<SliceResult> slices = task.slices().stream().map(CostsTask.each(optimum)).toList();
    int scenarios = task.slices().stream().mapToInt(Task.Slice::size).sum();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new TaskResult(
        worker, slices, new WorkCounters(scenarios, scenarios, 0, 0, 0, work.sum(), seconds));
  }

  /** Solves by a decomposition where one is exact, since that uses the family's own solvers. */
  private static SolveResult solveAlone(TwoStageModel problem, ModelCache models, StopSignal stop) {
    SolutionMethod method =
        SolutionMethod.standby(problem, true).orElseGet(() -> SolutionMethod.suiting(problem));
    try (TaskExecutor executor = new InlineExecutor(models.forOwn(problem), stop)) {
      SolveResult result =
          method.solve(problem, executor, SearchLimits.NONE.withInterruption(stop), snapshot -> {});
      if (stop.isRaised()) {
        throw new CancellationException();
      }
      return result;
    }
  }
}
