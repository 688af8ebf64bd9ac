package dev.recourse.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Tasks through a consumer group, for brokers that have no share groups. */
final class ConsumerGroupQueue implements TaskQueue {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<byte[]> receivedWhileIdle = new ArrayList<>();

  ConsumerGroupQueue(KafkaSettings settings) {
    // Tasks go to the partitions in turn, so neighbouring partitions belong with different workers.
    Map<String, Object> defaults =
        Map.of(
            "session.timeout.ms", 6000,
            "heartbeat.interval.ms", 500,
            "partition.assignment.strategy",
                "org.apache.kafka.clients.consumer.RoundRobinAssignor");
    Map<String, Object> required =
        Map.of(
            "group.id",
            settings.name(KafkaCluster.WORKER_GROUP + "-consumers"),
            "group.protocol",
            "classic",
            "auto.offset.reset",
            "earliest",
            "enable.auto.commit",
            true,
            "auto.commit.interval.ms",
            1000,
            "max.poll.records",
            1);
    consumer =
        new KafkaConsumer<>(
            settings.client(defaults, required),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    consumer.subscribe(List.of(settings.name(Topic.TASKS.suffix)));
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
