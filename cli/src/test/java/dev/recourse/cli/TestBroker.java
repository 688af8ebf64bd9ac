package dev.recourse.cli;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.messaging.KafkaSettings;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for all tests: in a container where Docker answers, and otherwise our own. */
final class TestBroker {
  private static String address;

  private TestBroker() {}

  /** Returns settings whose topics and group no other test uses. */
  static KafkaSettings isolated(boolean shareGroups) {
    return new KafkaSettings(
        address(),
        Map.of(
            KafkaSettings.PREFIX,
            "test-" + UUID.randomUUID(),
            KafkaSettings.SHARE_GROUPS,
            String.valueOf(shareGroups)));
  }

  private static synchronized String address() {
    if (address == null) {
      address = inContainer().orElseGet(TestBroker::embedded);
    }
    return address;
  }

  private static Optional<String> inContainer() {
    try {
      if (!DockerClientFactory.instance().isDockerAvailable()) {
        return Optional.empty();
      }
      KafkaContainer container =
          new KafkaContainer("apache/kafka:4.4.0")
              .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR", "1")
              .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR", "1")
              .withEnv("KAFKA_GROUP_SHARE_MIN_RECORD_LOCK_DURATION_MS", "1000");
      container.start();
      return Optional.of(container.getBootstrapServers().replace("PLAINTEXT://", ""));
    } catch (RuntimeException e) {
      System.err.println("Docker cannot run Kafka, so the tests use the embedded broker: " + e);
      return Optional.empty();
    }
  }

  private static String embedded() {
    EmbeddedCluster cluster = new EmbeddedCluster(0, 1);
    Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    cluster.start();
    return cluster.address();
  }
}
