package dev.recourse.messaging;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;

/** A thread that passes on every record of a topic, from where its consumer stands. */
public final class TopicReader implements AutoCloseable {
  /** Takes the records, in order. */
  public interface Handler {
    void accept(long offset, String key, byte[] value);
  }

  private final KafkaConsumer<String, byte[]> consumer;
  private final long endAtStart;
  private long position = -1;

  TopicReader(
      KafkaConsumer<String, byte[]> consumer,
      long endAtStart,
      Handler handler,
      Consumer<Throwable> failed) {
    this.consumer = consumer;
    this.endAtStart = endAtStart;
    Thread thread = new Thread(() -> run(handler, failed), "topic-reader");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits up to {@code timeout} until the records that were there at the start are passed on. */
  public boolean awaitOld(Duration timeout) throws InterruptedException {
    return awaitPast(endAtStart - 1, timeout);
  }

  /** Waits up to {@code timeout} until the record at an offset is passed on. */
  public synchronized boolean awaitPast(long offset, Duration timeout) throws InterruptedException {
    long end = System.nanoTime() + timeout.toNanos();
    while (position <= offset && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return position > offset;
  }

  @Override
  public void close() {
    consumer.wakeup();
  }

  private synchronized void reach(long next) {
    position = next;
    notifyAll();
  }

  private void run(Handler handler, Consumer<Throwable> failed) {
    try {
      while (true) {
        try {
          reach(consumer.position(consumer.assignment().iterator().next()));
        } catch (RetriableException e) {
          continue;
        }
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(10))) {
          if (record.value() != null) {
            handler.accept(
                record.offset(), record.key() == null ? "" : record.key(), record.value());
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
