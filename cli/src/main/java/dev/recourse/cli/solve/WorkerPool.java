package dev.recourse.cli.solve;

import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Optional;

/** The threads or Kafka workers of one run, with any processes that were started for it. */
interface WorkerPool extends AutoCloseable {
  /** Returns their executor once it is ready, or nothing if {@code stop} is raised first. */
  Optional<TaskExecutor> start(StopSignal stop);

  /** Throws if something that was started has died, and the run cannot go on without it. */
  default void checkAlive(StopSignal stop) {}

  /** Returns the command that adds a worker, where one can be added. */
  default String howToJoin() {
    return "";
  }

  default void publish(MetricRegistry metrics) {}

  @Override
  void close();
}
