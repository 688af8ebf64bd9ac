package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/**
 * Runs each task at once on the caller's thread. The size of its tasks does not depend on the
 * clock, so neither does the course of the search that sends them.
 */
final class InlineExecutor implements TaskExecutor {
  private final TaskSolver solver;
  private final StopSignal stop;

  /** A task that {@code stop} ends is never answered, so the search must heed the same signal. */
  InlineExecutor(ModelCache models, StopSignal stop) {
    solver = new TaskSolver(models);
    this.stop = stop;
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    try {
      return CompletableFuture.completedFuture(solver.solve(task, "", stop, StopSignal.NEVER));
    } catch (CancellationException stopped) {
      return new CompletableFuture<>();
    }
  }

  @Override
  public int workers() {
    return 1;
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public int capacity() {
    return 1;
  }

  @Override
  public double preferredTaskSeconds() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() {
    solver.close();
  }
}
