package dev.recourse.messaging;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Sends empty records through the tasks topic, which workers skip, and reads one back in a group of
 * its own. A group that a broker cannot serve throws nothing, so only this shows that it works.
 */
final class QueueProbe {
  private static final Duration POLL = Duration.ofMillis(100);

  /** A new group starts at the topic's end at some unknown moment, so records must keep coming. */
  private static final Duration SEND_INTERVAL = Duration.ofMillis(250);

  private QueueProbe() {}

  /** All probes share one group, since share groups never expire. Any record proves the point. */
  static boolean passesShareGroup(KafkaCluster cluster) {
    KafkaShareConsumer<byte[], byte[]> consumer =
        ShareGroupQueue.consumer(cluster.settings, "probe");
    try {
      consumer.subscribe(List.of(cluster.settings.name(Topic.TASKS)));
      return passes(cluster, consumer::poll);
    } finally {
      consumer.close(Duration.ofSeconds(1));
    }
  }

  /** The group commits nothing, so Kafka forgets it once it is empty. */
  static boolean passesConsumerGroup(KafkaCluster cluster) {
    Map<String, Object> fromNow =
        Map.of("auto.offset.reset", "latest", "enable.auto.commit", false);
    KafkaConsumer<byte[], byte[]> consumer =
        ConsumerGroupQueue.consumer(cluster.settings, "probe-" + UUID.randomUUID(), fromNow);
    try {
      consumer.subscribe(List.of(cluster.settings.name(Topic.TASKS)));
      return passes(cluster, consumer::poll);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  /** Returns whether a record came back, and throws if none could be written. */
  private static boolean passes(
      KafkaCluster cluster, Function<Duration, ConsumerRecords<byte[], byte[]>> poll) {
    long start = System.nanoTime();
    long sentAt = start;
    CompletableFuture<Long> sent = cluster.sendEmpty(Topic.TASKS);
    boolean received = false;
    while (!received && System.nanoTime() - start < cluster.settings.probeTimeout().toNanos()) {
      if (sent.isDone() && System.nanoTime() - sentAt > SEND_INTERVAL.toNanos()) {
        ClusterAdmin.await(sent);
        sent = cluster.sendEmpty(Topic.TASKS);
        sentAt = System.nanoTime();
      }
      received = !poll.apply(POLL).isEmpty();
    }
    try {
      ClusterAdmin.await(
          sent.copy().orTimeout(KafkaCluster.BROKER_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
    } catch (KafkaException e) {
      if (ClusterAdmin.isRefusal(e) || e instanceof InterruptException) {
        throw e;
      }
      throw KafkaFailures.passing(
          cluster.settings,
          "it confirms no write to %s; check that as many of the topic's replicas are up as its min.insync.replicas asks for"
              .formatted(cluster.settings.name(Topic.TASKS)));
    }
    return received;
  }
}
