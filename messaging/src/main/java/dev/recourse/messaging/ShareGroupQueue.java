package dev.recourse.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Tasks through a share group, where each goes to whichever worker asks first. */
final class ShareGroupQueue implements TaskQueue {
  private final KafkaShareConsumer<byte[], byte[]> consumer;

  ShareGroupQueue(KafkaSettings settings) {
    Map<String, Object> required =
        Map.of(
            "group.id",
            settings.name(KafkaCluster.WORKER_GROUP),
            "share.acquire.mode",
            "record_limit",
            "share.acknowledgement.mode",
            "implicit",
            "max.poll.records",
            1);
    consumer =
        new KafkaShareConsumer<>(
            settings.client(Map.of(), required),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    consumer.subscribe(List.of(settings.name(Topic.TASKS.suffix)));
  }

  @Override
  public List<byte[]> take(Duration timeout) {
    List<byte[]> tasks = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(timeout)) {
      // Kafka's redeliveries are skipped: the task may crash workers, so only the master resends.
      if (record.deliveryCount().orElse((short) 1) == 1) {
        tasks.add(record.value());
      }
    }
    return tasks;
  }

  /** Acknowledges the last task now, since the next poll, which would do so, may be far off. */
  @Override
  public void idle() {
    consumer.commitAsync();
  }

  @Override
  public void close() {
    consumer.close(Duration.ofSeconds(1));
  }
}
