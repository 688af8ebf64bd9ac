package dev.recourse.messaging;

import dev.recourse.engine.SolverFailure;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;

/** Trims the topics of the service. */
public final class TopicMaintenance implements AutoCloseable {
  private final KafkaCluster cluster;
  private final ClusterAdmin admin;

  TopicMaintenance(KafkaCluster cluster, ClusterAdmin admin) {
    this.cluster = cluster;
    this.admin = admin;
  }

  /** Deletes the records before an offset. */
  public void trim(Topic topic, long offset) throws InterruptedException {
    TopicPartition partition = cluster.partition(topic);
    try {
      admin
          .client
          .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(offset)))
          .all()
          .get();
    } catch (ExecutionException e) {
      throw new SolverFailure("cannot trim " + partition.topic() + ": " + e.getCause(), e);
    }
  }

  @Override
  public void close() {
    admin.close();
  }
}
