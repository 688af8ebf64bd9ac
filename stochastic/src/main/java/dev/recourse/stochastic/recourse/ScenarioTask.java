package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.function.Function;

/** A kind of task that a worker answers slice by slice, on the scenarios' own programs. */
public interface ScenarioTask extends TaskKind {
  /**
   * Sets the task up, and returns a function that answers its slices. That function throws {@link
   * java.util.concurrent.CancellationException} once {@code stop} is raised.
   */
  Function<Task.Slice, SliceResult> solver(Task task, RecourseEvaluator evaluator, StopSignal stop);
}
