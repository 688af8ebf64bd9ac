package dev.recourse.stochastic.task;

import dev.recourse.stochastic.family.JobInput;
import java.util.Map;

/**
 * Connects to the workers of a cluster. It is found through {@code ServiceLoader}, so that this
 * module needs no Kafka.
 */
public interface ClusterConnector {
  /** Returns an executor of the job's tasks. Closing it ends the connection. */
  TaskExecutor connect(String address, Map<String, String> properties, JobInput job);
}
