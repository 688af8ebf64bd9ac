package dev.recourse.messaging;

import dev.recourse.engine.SolverFailure;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.RecordsToDelete;

/** Watches the cluster and trims its topics. */
public final class TopicMaintenance implements AutoCloseable {
  private static final int PING_MILLISECONDS = 3000;

  private final KafkaCluster cluster;
  private final Admin admin;

  TopicMaintenance(KafkaCluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
  }

  /** Returns whether a broker answers within a few seconds. */
  public boolean isReachable() throws InterruptedException {
    try {
      admin
          .describeCluster(new DescribeClusterOptions().timeoutMs(PING_MILLISECONDS))
          .clusterId()
          .get();
      return true;
    } catch (ExecutionException e) {
      return false;
    }
  }

  /** Deletes the records before an offset. */
  public void trim(Topic topic, long offset) throws InterruptedException {
    try {
      admin
          .deleteRecords(Map.of(cluster.partition(topic), RecordsToDelete.beforeOffset(offset)))
          .all()
          .get();
    } catch (ExecutionException e) {
      throw new SolverFailure(
          "cannot trim " + cluster.partition(topic).topic() + ": " + e.getCause(), e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
