package dev.recourse.stochastic.task;

import java.util.concurrent.CompletableFuture;

/**
 * Runs the tasks of one job, on threads or on remote workers. All methods are safe from any thread.
 */
public interface TaskExecutor extends AutoCloseable {
  /**
   * Returns the task's result, which arrives once. It fails with a {@link
   * dev.recourse.engine.SolverFailure} if the task does, and never because a worker is lost.
   * Cancelling it frees the worker.
   */
  CompletableFuture<TaskResult> submit(Task task);

  /**
   * Asks the workers to answer their whole problems at once, with the plan and bound so far. A task
   * that no worker holds yet may miss the request, so it can be repeated.
   */
  default void hurry() {}

  /** Takes note of how many more tasks would be submitted now if there were workers for them. */
  default void expect(int tasks) {}

  /** Returns how many workers are alive. With none, tasks wait. */
  int workers();

  /** Returns how many threads the live workers have between them. */
  int threads();

  /** Returns how many tasks should be out at a time to keep the workers busy. At least one. */
  int capacity();

  /**
   * Returns whether all tasks run on one thread of this process, in order. The master then waits
   * for each, so that a search takes the same path on every run.
   */
  default boolean isSequential() {
    return false;
  }

  /** Returns how long a task should take for the cost of sending it not to matter. */
  double preferredTaskSeconds();

  /** Cancels the tasks that are out. */
  @Override
  void close();
}
