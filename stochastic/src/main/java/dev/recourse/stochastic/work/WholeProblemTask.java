package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** Asks for the best plan for all the scenarios of the task's scope, and a bound. */
public record WholeProblemTask(SubproblemSettings terms) implements SearchTask {
  /** Returns the task, whose one slice is a formality. */
  public Task in(ScenarioScope scope) {
    return Task.of(this, SparseVector.EMPTY, 0, 1).in(scope);
  }

  @Override
  public List<Class<? extends SliceResult>> answers() {
    return List.of(SliceResult.Solved.class);
  }

  @Override
  public TaskResult solve(
      Task task, TaskSolver solver, String worker, StopSignal stop, StopSignal hurry) {
    long start = System.nanoTime();
    ModelCache models = solver.models;
    TwoStageModel problem = task.scope().problemOf(models.model);
    SolveStrategy strategy = SolveStrategy.of(terms, task.scope().risk());
    SolutionMethod method = strategy.methodFor(problem);
    boolean silent = !method.decomposes();
    SolveLimits solveLimits =
        new SolveLimits(terms, () -> stop.isRaised() || hurry.isRaised(), silent);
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
            (System.nanoTime() - start) / 1e9);
    return new TaskResult(worker, List.of(solved), snapshot.effort());
  }

  static double cost(SolveResult result) {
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
}
