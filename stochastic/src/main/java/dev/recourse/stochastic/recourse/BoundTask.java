package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.function.Function;

/** Asks for a lower bound on the recourse cost that holds for every candidate. */
public record BoundTask() implements ScenarioTask {
  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    return evaluator.values(task, Strengthening.NONE, stop);
  }
}
