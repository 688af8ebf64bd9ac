package dev.recourse.stochastic.method;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.TaskSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs each task at once on the caller's thread, and remembers the scenarios that were solved. */
public final class RecordingExecutor implements TaskExecutor {
  public record Solved(
      TaskKind kind, boolean feasibilityOnly, SparseVector candidate, int scenario) {}

  public final List<Solved> solved = new ArrayList<>();

  private final TaskSolver solver;
  private final int capacity;
  private final double taskSeconds;

  public RecordingExecutor(TwoStageModel model, int capacity, double taskSeconds) {
    solver = new TaskSolver(new ModelCache(model));
    this.capacity = capacity;
    this.taskSeconds = taskSeconds;
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    TaskResult result = solver.solve(task, "recorder", StopSignal.NEVER, StopSignal.NEVER);
    for (Task.Slice slice : task.slices().subList(0, result.slices().size())) {
      for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
        solved.add(new Solved(task.kind(), task.feasibilityOnly(), task.candidate(), scenario));
      }
    }
    return CompletableFuture.completedFuture(result);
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
    return capacity;
  }

  @Override
  public double preferredTaskSeconds() {
    return taskSeconds;
  }

  @Override
  public void close() {
    solver.close();
  }
}
