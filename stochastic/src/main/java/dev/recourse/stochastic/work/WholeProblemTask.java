package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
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
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Asks for the best plan for all the scenarios of the task's scope, and a bound. */
public record WholeProblemTask(SubproblemSettings terms) implements SearchTask {
  /** Returns the task. It has one slice, which only carries the answer. */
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
    // A method that does not decompose reports no plan until it stops, and then has it costed.
    boolean silent = !method.decomposes();
    AtomicBoolean answerable = new AtomicBoolean(silent);
    SearchLimits limits = limits(answerable, () -> stop.isRaised() || hurry.isRaised());
    Consumer<BoundsSnapshot> listener =
        latest ->
            answerable.compareAndSet(
                false, latest.objective().isPresent() && latest.bound().isPresent());
    SolveResult result;
    try (TaskExecutor executor =
        new InlineExecutor(models.forOwn(problem), silent ? stop : limits)) {
      result = strategy.solve(problem, executor, limits, CheckpointJournal.NONE, listener);
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }

    SliceResult solved =
        new SliceResult.Solved(
            ending(result),
            result.method(),
            problem.core().plan(result.firstStage()),
            result.cost(),
            result.costBound(),
            result.snapshot().nodes(),
            result.statistics().iterations(),
            result.statistics().cuts(),
            (System.nanoTime() - start) / 1e9);
    return new TaskResult(worker, List.of(solved), result.snapshot().effort());
  }

  /** Returns limits whose time runs out only once there is a plan and a bound to answer with. */
  private SearchLimits limits(AtomicBoolean answerable, StopSignal end) {
    long start = System.nanoTime();
    DoubleSupplier secondsLeft =
        () -> {
          double left = terms.seconds() - (System.nanoTime() - start) / 1e9;
          return answerable.get() ? left : Math.max(left, Double.MIN_NORMAL);
        };
    return new SearchLimits(terms.nodes(), terms.gap(), secondsLeft, end);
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
