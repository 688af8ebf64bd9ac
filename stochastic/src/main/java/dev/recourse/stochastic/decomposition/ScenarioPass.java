package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * One question put to some scenarios. It cuts them into tasks as workers have room, and ends when
 * all have answered, when one is infeasible or unbounded, or when it has heard enough.
 */
public abstract class ScenarioPass {
  /** Completes when the pass ends. Cancelling it ends the pass. */
  public final CompletableFuture<Boolean> done = new CompletableFuture<>();

  protected final TaskKind kind;

  private final Deque<Task.Slice> unsent;
  private CompletableFuture<Boolean> followUp = done;
  private int unanswered;
  private boolean failed;

  protected ScenarioPass(TaskKind kind, List<Task.Slice> slices) {
    this.kind = kind;
    unsent = new ArrayDeque<>(slices);
    unanswered = unsentScenarios();
  }

  /** Has {@code next} told, when the pass ends, whether it was cancelled. */
  public final void whenEnded(Consumer<Boolean> next) {
    followUp = done.whenComplete((result, cancelled) -> next.accept(cancelled != null));
  }

  /** Returns the task for some of its slices. */
  protected abstract Task task(List<Task.Slice> slices, boolean feasibilityOnly);

  /** Takes the answer for one slice of one of its tasks. */
  protected abstract void take(Task.Slice slice, SliceResult result);

  /** Returns whether the answers still to come are of no interest. */
  protected boolean hasHeardEnough() {
    return false;
  }

  /** Returns the most slices whose answers fit in one result. */
  protected int mostSlices() {
    return Integer.MAX_VALUE;
  }

  /** Returns the size for a task, given the one that takes the right time. It may be doubled. */
  protected int taskSize(int suggested) {
    return suggested;
  }

  final boolean hasUnsent() {
    return !unsent.isEmpty() && !done.isDone();
  }

  final int unsentScenarios() {
    return unsent.stream().mapToInt(Task.Slice::size).sum();
  }

  /** Returns whether it ended with scenarios left to do, though none had failed. */
  final boolean wasAbandoned() {
    return unanswered > 0 && !failed;
  }

  /** Returns the next task, of about {@code suggested} scenarios. */
  final Task nextTask(int suggested, boolean feasibilityOnly) {
    int scenarios = taskSize(suggested);
    List<Task.Slice> slices = new ArrayList<>();
    Task.Slice head = unsent.element();
    if (head.size() > 2L * scenarios) {
      unsent.remove();
      unsent.push(new Task.Slice(head.first() + scenarios, head.end()));
      slices.add(new Task.Slice(head.first(), head.first() + scenarios));
    } else {
      int room = scenarios;
      do {
        slices.add(unsent.remove());
        room -= slices.get(slices.size() - 1).size();
      } while (!unsent.isEmpty()
          && unsent.element().size() <= 2L * room
          && slices.size() < mostSlices());
    }
    return task(slices, feasibilityOnly);
  }

  /** Takes the result of one of its tasks. */
  final void accept(Task task, TaskResult result) {
    for (int index = 0; index < result.slices().size() && !failed; index++) {
      SliceResult slice = result.slices().get(index);
      failed = slice.isFailure();
      unanswered -= task.slices().get(index).size();
      take(task.slices().get(index), slice);
    }
    for (int index = task.slices().size() - 1; index >= result.slices().size(); index--) {
      unsent.push(task.slices().get(index));
    }
    if (failed || unanswered == 0 || hasHeardEnough()) {
      done.complete(true);
      // This rethrows what the callback threw, which the future would otherwise hide.
      followUp.getNow(true);
    }
  }
}
