package dev.recourse.stochastic.task;

import dev.recourse.stochastic.scaling.Units;
import java.util.List;

/**
 * What a task asks for. Each kind is a record, whose components are what it needs besides the
 * task's common parts. It is sent by its name and by those of its components: {@code CommonCutTask}
 * is {@code KIND_COMMON_CUT} in {@code task.proto}, and its {@code rows} are the field {@code
 * rows}.
 */
public interface TaskKind {
  /** Returns the kinds of answer that a slice may get. */
  default List<Class<? extends SliceResult>> answers() {
    return List.of(
        SliceResult.Value.class, SliceResult.Infeasible.class, SliceResult.Unbounded.class);
  }

  /** Returns whether one of those answers, which has come over the network, is valid. */
  default boolean accepts(Task.Slice slice, SliceResult answer) {
    return answer.isValidFor(slice);
  }

  /** Returns the same request in other units. */
  default TaskKind in(Units units) {
    return this;
  }
}
