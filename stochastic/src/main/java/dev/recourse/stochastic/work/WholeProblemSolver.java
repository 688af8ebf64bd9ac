package dev.recourse.stochastic.work;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Answers the tasks for which a worker is a master itself, on its own thread. */
final class WholeProblemSolver {
  private final ModelCache bench;
  private final StopSignal stop;
  private final long start = System.nanoTime();

  WholeProblemSolver(ModelCache bench, StopSignal stop) {
    this.bench = bench;
    this.stop = stop;
  }

  TaskResult solve(Task task, String worker, StopSignal hurry) {
    SubproblemSettings terms =
        task.detail()
            .terms()
            .orElseThrow(() -> new SolverFailure("a whole problem came without its terms"));
    TwoStageModel problem = task.scope().problemOf(bench.model);
    SolveStrategy strategy = SolveStrategy.of(terms, task.scope().risk());
    SolutionMethod method = strategy.methodFor(problem);
    boolean silent = method == SolutionMethod.EXTENSIVE;
    SolveLimits solveLimits =
        new SolveLimits(terms, () -> stop.isRaised() || hurry.isRaised(), silent);
    SolveResult result;
    // The extensive form has its plan costed after its time is up.
    try (TaskExecutor executor =
        new InlineExecutor(bench.forOwn(problem), silent ? stop : solveLimits.limits())) {
      result =
          method.solve(
              problem,
              strategy.risk(),
              strategy.cuts(),
              executor,
              solveLimits.limits(),
              solveLimits);
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }
    BoundsSnapshot snapshot = result.snapshot();
    Sense sense = result.sense();
    SliceResult solved =
        new SliceResult.Solved(
            ending(result),
            result.method(),
            problem.core().plan(result.firstStage()),
            snapshot.objective().stream()
                .map(sense::orient)
                .findAny()
                .orElse(Double.POSITIVE_INFINITY),
            snapshot.bound().stream().map(sense::orient).findAny().orElse(Double.NEGATIVE_INFINITY),
            snapshot.nodes(),
            result.statistics().iterations(),
            result.statistics().cuts(),
            seconds());
    return new TaskResult(worker, List.of(solved), snapshot.effort());
  }

  /** Solves each scenario of the task as a problem of its own. */
  TaskResult foresee(Task task, String worker) {
    TwoStageModel framed = task.scope().scenariosOf(bench.model);
    List<SliceResult> slices = new ArrayList<>();
    for (Task.Slice slice : task.slices()) {
      slices.add(
          new SliceResult.Each(
              IntStream.range(slice.first(), slice.end())
                  .mapToObj(scenario -> optimum(framed.over(framed.distribution().only(scenario))))
                  .toList()));
    }
    int scenarios = task.slices().stream().mapToInt(Task.Slice::size).sum();
    return new TaskResult(
        worker, slices, new WorkCounters(scenarios, scenarios, 0, 0, 0, seconds()));
  }

  private double optimum(TwoStageModel problem) {
    SolveResult result;
    try (TaskExecutor executor = new InlineExecutor(bench.forOwn(problem), stop)) {
      result =
          SolutionMethod.BENDERS.solve(
              problem, executor, SearchLimits.NONE.withInterruption(stop), snapshot -> {});
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }
    return result.status() == SolveStatus.UNBOUNDED
        ? Double.NEGATIVE_INFINITY
        : result.snapshot().objective().stream()
            .map(result.sense()::orient)
            .findAny()
            .orElse(Double.POSITIVE_INFINITY);
  }

  private static SliceResult.Ending ending(SolveResult result) {
    return switch (result.stopReason()) {
      case CONVERGED ->
          switch (result.status()) {
            case INFEASIBLE -> SliceResult.Ending.INFEASIBLE;
            case UNBOUNDED -> SliceResult.Ending.UNBOUNDED;
            default -> SliceResult.Ending.OPTIMAL;
          };
      case TIME_LIMIT, INTERRUPTED -> SliceResult.Ending.TIME_LIMIT;
      case NODE_LIMIT -> SliceResult.Ending.NODE_LIMIT;
      case NUMERICAL_LIMIT, UNBOUNDED_RELAXATION -> SliceResult.Ending.NUMERICAL_LIMIT;
    };
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
