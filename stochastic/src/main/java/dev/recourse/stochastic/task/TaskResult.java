package dev.recourse.stochastic.task;

import dev.recourse.stochastic.scaling.Units;
import java.util.List;

/**
 * The answer to a task.
 *
 * @param slices one for each of the task's first slices, and at least one. They end early when the
 *     allowance is used up, or with an infeasible or unbounded scenario.
 */
public record TaskResult(String worker, List<SliceResult> slices, WorkCounters effort) {
  public TaskResult {
    slices = List.copyOf(slices);
  }

  public TaskResult in(Units units) {
    return units.areOwn()
        ? this
        : new TaskResult(worker, slices.stream().map(slice -> slice.in(units)).toList(), effort);
  }
}
