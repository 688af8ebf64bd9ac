package dev.recourse.master.dispatch;

import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.ClusterConnector;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Map;

/** Gives the Java API its workers on Kafka. */
public final class KafkaConnector implements ClusterConnector {
  @Override
  public TaskExecutor connect(String address, Map<String, String> properties, JobInput job) {
    KafkaCluster cluster = KafkaCluster.connect(new KafkaSettings(address, properties));
    try {
      return KafkaExecutor.alone(cluster, job, cluster::close);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }
}
