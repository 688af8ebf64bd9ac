package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.function.Function;

/** Asks for the true recourse cost, besides the cost and the cut of its LP relaxation. */
public record ExactTask() implements ScenarioTask {
  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    return evaluator.values(task, Strengthening.NONE, stop);
  }

  @Override
  public boolean accepts(Task.Slice slice, SliceResult answer) {
    return answer.isValidFor(slice)
        && !(answer instanceof SliceResult.Value value && value.exact().isEmpty());
  }
}
