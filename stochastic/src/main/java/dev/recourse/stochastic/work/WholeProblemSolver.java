package dev.recourse.stochastic.work;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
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
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Answers the tasks for which a worker is a master itself, on its own thread. */
final class WholeProblemSolver {
  private final ModelCache models;
  private final StopSignal stop;
  private final long start = System.nanoTime();
  private long work;

  WholeProblemSolver(ModelCache models, StopSignal stop) {
    this.models = models;
    this.stop = stop;
  }

  TaskResult solve(Task task, String worker, StopSignal hurry) {
    SubproblemSettings settings =
        task.detail()
            .terms()
            .orElseThrow(() -> new SolverFailure("a whole problem came without its settings"));
    TwoStageModel problem = task.scope().problemOf(models.model);
    SolveStrategy strategy = SolveStrategy.of(settings, task.scope().risk());
    SolutionMethod method = strategy.methodFor(problem);
    boolean silent = !method.decomposes();
    SolveLimits solveLimits =
        new SolveLimits(settings, () -> stop.isRaised() || hurry.isRaised(), silent);
    SolveResult result;
    // A method that is silent until it stops has its plan costed after its time is up.
    try (TaskExecutor executor =
        new InlineExecutor(models.forOwn(problem), silent ? stop : solveLimits.limits())) {
      result =
          strategy
              .by(method)
              .solve(problem, executor, solveLimits.limits(), CheckpointJournal.NONE, solveLimits);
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
            cost(result),
            snapshot.bound().stream().map(sense::orient).findAny().orElse(Double.NEGATIVE_INFINITY),
            snapshot.nodes(),
            result.statistics().iterations(),
            result.statistics().cuts(),
            seconds());
    return new TaskResult(worker, List.of(solved), snapshot.effort());
  }

  /** Solves each scenario of the task as a problem of its own. */
  TaskResult foresee(Task task, String worker) {
    TwoStageModel scoped = task.scope().scenariosOf(models.model);
    List<SliceResult> slices = new ArrayList<>();
    for (Task.Slice slice : task.slices()) {
      slices.add(
          new SliceResult.Each(
              IntStream.range(slice.first(), slice.end())
                  .mapToObj(scenario -> optimum(scoped.over(scoped.distribution().only(scenario))))
                  .toList()));
    }
    int scenarios = task.slices().stream().mapToInt(Task.Slice::size).sum();
    return new TaskResult(
        worker, slices, new WorkCounters(scenarios, scenarios, 0, 0, 0, work, seconds()));
  }

  /** Solves by a decomposition where one is exact, since that uses the family's own solvers. */
  private double optimum(TwoStageModel problem) {
    SolutionMethod method =
        SolutionMethod.standby(problem, true).orElseGet(() -> SolutionMethod.suiting(problem));
    SolveResult result;
    try (TaskExecutor executor = new InlineExecutor(models.forOwn(problem), stop)) {
      result =
          method.solve(problem, executor, SearchLimits.NONE.withInterruption(stop), snapshot -> {});
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }
    work += result.snapshot().effort().work();
    return result.status() == SolveStatus.UNBOUNDED ? Double.NEGATIVE_INFINITY : cost(result);
  }

  private static double cost(SolveResult result) {
    OptionalDouble objective = result.snapshot().objective();
    return objective.isPresent()
        ? result.sense().orient(objective.getAsDouble())
        : Double.POSITIVE_INFINITY;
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
