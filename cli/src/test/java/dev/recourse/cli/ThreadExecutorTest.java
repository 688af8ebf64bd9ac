package dev.recourse.cli;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;

class ThreadExecutorTest extends TaskExecutorContract {
  @Override
  TaskExecutor open(JobInput input) {
    return new ThreadExecutor(input.read(warning -> {}), 2);
  }
}
