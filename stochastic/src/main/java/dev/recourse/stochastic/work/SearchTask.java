package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;

/** A kind of task for which a worker may be a master itself, on its own thread. */
interface SearchTask extends TaskKind {
  /** Does what {@link TaskSolver#solve} says. */
  TaskResult solve(Task task, TaskSolver solver, String worker, StopSignal stop, StopSignal hurry);
}
