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
      // A second delivery may be of a task that crashes workers. Only the master counts those.
      if (record.deliveryCount().orElse((short) 1) == 1) {
        tasks.add(record.value());
      }
    }
    return tasks;
  }

  /** Sends the acknowledgement that would otherwise ride on the next poll. */
  @Override
  public void idle() {
    consumer.commitAsync();
  }

  @Override
  public void close() {
    consumer.close(Duration.ofSeconds(1));
  }
}
