package dev.recourse.messaging;

import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.WakeupException;

/** A thread that passes on every record of a topic, from where its consumer stands. */
public final class Feed implements AutoCloseable {
  private final KafkaConsumer<String, byte[]> consumer;

  Feed(
      KafkaConsumer<String, byte[]> consumer,
      BiConsumer<String, byte[]> handler,
      Consumer<Throwable> failed) {
    this.consumer = consumer;
    Thread thread = new Thread(() -> run(handler, failed), "feed");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    consumer.wakeup();
  }

  private void run(BiConsumer<String, byte[]> handler, Consumer<Throwable> failed) {
    try {
      while (true) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(10))) {
          if (record.value() != null) {
            handler.accept(record.key() == null ? "" : record.key(), record.value());
          }
        }
      }
    } catch (WakeupException closed) {
      // Only close() wakes the consumer.
    } catch (RuntimeException | Error e) {
      failed.accept(e);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
