package dev.recourse.master.dispatch;

import dev.recourse.messaging.Cluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.task.Dialer;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Map;

/** Gives the Java API its workers on Kafka. */
public final class KafkaDialer implements Dialer {
  @Override
  public TaskExecutor dial(String address, Map<String, String> properties, JobInput job) {
    Cluster cluster = Cluster.connect(new KafkaSettings(address, properties));
    try {
      return KafkaExecutor.alone(cluster, job, cluster::close);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }
}
