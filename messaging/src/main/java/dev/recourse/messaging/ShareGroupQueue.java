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
  static final String GROUP = "workers";

  private final KafkaShareConsumer<byte[], byte[]> consumer;

  ShareGroupQueue(KafkaSettings settings) {
    consumer = consumer(settings, GROUP);
    consumer.subscribe(List.of(settings.name(Topic.TASKS)));
  }

  /** Returns a member of a share group that takes one record at a time. */
  static KafkaShareConsumer<byte[], byte[]> consumer(KafkaSettings settings, String group) {
    Map<String, Object> required =
        Map.of(
            "group.id",
            settings.name(group),
            "share.acquire.mode",
            "record_limit",
            "share.acknowledgement.mode",
            "implicit",
            "max.poll.records",
            1);
    return new KafkaShareConsumer<>(
        ClientProperties.SHARE_CONSUMER.of(settings, Map.of(), required),
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer());
  }

  @Override
  public List<byte[]> take(Duration timeout) {
    List<byte[]> tasks = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(timeout)) {
      // Kafka's redeliveries are skipped: the task may crash workers, so only the master resends.
      if (record.value() != null && record.deliveryCount().orElse((short) 1) == 1) {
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
