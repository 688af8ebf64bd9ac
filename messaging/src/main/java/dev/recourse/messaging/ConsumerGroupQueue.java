package dev.recourse.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tasks through a consumer group, for brokers that have no share groups. */
final class ConsumerGroupQueue implements TaskQueue {
  static final String GROUP = "workers-consumers";

  private static final Logger LOG = LoggerFactory.getLogger(ConsumerGroupQueue.class);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<byte[]> receivedWhileIdle = new ArrayList<>();

  ConsumerGroupQueue(KafkaSettings settings) {
    Map<String, Object> fromLastTaken =
        Map.of(
            "auto.offset.reset",
            "earliest",
            "enable.auto.commit",
            true,
            "auto.commit.interval.ms",
            1000);
    consumer = consumer(settings, GROUP, fromLastTaken);
    consumer.subscribe(List.of(settings.name(Topic.TASKS)), new IdleWarning());
  }

  /** Returns a member of a consumer group that takes one record at a time. */
  static KafkaConsumer<byte[], byte[]> consumer(
      KafkaSettings settings, String group, Map<String, Object> offsets) {
    // Tasks go to the partitions in turn, so neighbouring partitions belong with different workers.
    Map<String, Object> defaults =
        Map.of(
            "session.timeout.ms",
            6000,
            "heartbeat.interval.ms",
            500,
            "metadata.max.age.ms",
            KafkaCluster.METADATA_MILLISECONDS,
            "partition.assignment.strategy",
            "org.apache.kafka.clients.consumer.RoundRobinAssignor");
    Map<String, Object> required = new HashMap<>(offsets);
    required.putAll(
        Map.of(
            "group.id", settings.name(group), "group.protocol", "classic", "max.poll.records", 1));
    return new KafkaConsumer<>(
        ClientProperties.CONSUMER.of(settings, defaults, required),
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer());
  }

  /** Says when the group has more workers than partitions, and this one is left over. */
  private final class IdleWarning implements ConsumerRebalanceListener {
    private boolean idle;

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      if (consumer.assignment().isEmpty() && !idle) {
        LOG.warn(
            "this worker gets no tasks, since its consumer group has more workers than partitions; raise {}, or run fewer workers with more threads",
            KafkaSettings.PARTITIONS);
      }
      idle = consumer.assignment().isEmpty();
    }
  }

  @Override
  public List<byte[]> take(Duration timeout) {
    List<byte[]> tasks = new ArrayList<>(receivedWhileIdle);
    receivedWhileIdle.clear();
    if (tasks.isEmpty()) {
      consumer.resume(consumer.paused());
      consumer.poll(timeout).forEach(record -> tasks.add(record.value()));
    }
    if (!tasks.isEmpty()) {
      // Commit before running, or a task that crashes its worker would crash the next one too.
      consumer.commitAsync((offsets, failure) -> {});
    }
    tasks.removeIf(Objects::isNull);
    return tasks;
  }

  /** Polls with all partitions paused. One that is newly assigned may still yield a task. */
  @Override
  public void idle() {
    consumer.pause(consumer.assignment());
    consumer.poll(Duration.ZERO).forEach(record -> receivedWhileIdle.add(record.value()));
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
  }
}
