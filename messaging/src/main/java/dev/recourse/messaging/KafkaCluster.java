package dev.recourse.messaging;

import com.google.protobuf.MessageLite;
import dev.recourse.engine.SolverFailure;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A connection to a Kafka cluster on which the topics exist. Safe from any thread. */
public final class KafkaCluster implements AutoCloseable {
  static final int MOST_MESSAGE_BYTES = 16 << 20;
  static final String WORKER_GROUP = "workers";

  /** How long a read waits for a broker that says nothing. */
  static final Duration BROKER_TIMEOUT = Duration.ofSeconds(15);

  private final KafkaSettings settings;
  private final boolean shared;
  private final KafkaProducer<String, byte[]> producer;
  private final AtomicInteger nextPartition = new AtomicInteger();
  private final int taskPartitions;

  private KafkaCluster(KafkaSettings settings, boolean shared) {
    this.settings = settings;
    this.shared = shared;
    Map<String, Object> defaults =
        Map.of(
            "linger.ms",
            0,
            // Every reader copes with a repeated record.
            "enable.idempotence",
            false,
            "max.block.ms",
            10_000,
            "max.request.size",
            MOST_MESSAGE_BYTES);
    producer =
        new KafkaProducer<>(
            settings.client(defaults, Map.of()), new StringSerializer(), new ByteArraySerializer());
    try {
      taskPartitions = producer.partitionsFor(name(Topic.TASKS)).size();
    } catch (KafkaException e) {
      producer.close(Duration.ZERO);
      throw e;
    }
  }

  /**
   * Connects, and creates the topics that are missing.
   *
   * @throws SolverFailure if the cluster does not answer or refuses
   */
  public static KafkaCluster connect(KafkaSettings settings) {
    return connect(settings, false);
  }

  /** Does the same, and also creates the topics in which the master service keeps its jobs. */
  public static KafkaCluster connectService(KafkaSettings settings) {
    return connect(settings, true);
  }

  /**
   * Returns whether a failure is temporary, because it comes from a broker that is out of reach.
   */
  public static boolean isPassing(Throwable failure) {
    return failure instanceof RetriableException
        || (failure.getCause() != null && isPassing(failure.getCause()));
  }

  private static KafkaCluster connect(KafkaSettings settings, boolean forService) {
    try {
      return new KafkaCluster(settings, TopicSetup.prepare(settings, forService));
    } catch (ExecutionException | KafkaException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String start = "cannot use Kafka at " + settings + ": ";
      if (cause instanceof RetriableException) {
        throw new SolverFailure(start + "it does not answer", cause);
      }
      // Kafka quotes a setting that it cannot parse, so its exception is not passed on.
      String detail = cause.getCause() == null ? "" : " (" + cause.getCause().getMessage() + ")";
      throw new SolverFailure(start + settings.withoutSecrets(cause.getMessage() + detail));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("interrupted while connecting to Kafka", e);
    }
  }

  /** Returns whether tasks go through a share group, and not a consumer group. */
  public boolean usesShareGroup() {
    return shared;
  }

  /** Sends a record. The future gives its offset, or fails; this method does not throw. */
  public CompletableFuture<Long> send(Topic topic, String key, MessageLite message) {
    int partition =
        topic == Topic.TASKS ? Math.floorMod(nextPartition.getAndIncrement(), taskPartitions) : 0;
    CompletableFuture<Long> offset = new CompletableFuture<>();
    try {
      Future<?> unused =
          producer.send(
              new ProducerRecord<>(name(topic), partition, key, message.toByteArray()),
              (metadata, failure) -> {
                if (failure == null) {
                  offset.complete(metadata.offset());
                } else {
                  offset.completeExceptionally(failure);
                }
              });
    } catch (KafkaException | IllegalStateException e) {
      offset.completeExceptionally(e);
    }
    return offset;
  }

  /** Sends a record whose loss the sender recovers from, so it reports only permanent failures. */
  public void post(Topic topic, String key, MessageLite message, Consumer<Throwable> refused) {
    CompletableFuture<?> unused =
        send(topic, key, message)
            .whenComplete(
                (offset, failure) -> {
                  if (failure != null && !(failure instanceof RetriableException)) {
                    refused.accept(failure);
                  }
                });
  }

  /** Calls {@code handler}, on a new thread, with each record from now on. */
  public TopicReader follow(Topic topic, TopicReader.Handler handler, Consumer<Throwable> failed) {
    KafkaConsumer<String, byte[]> consumer = reader(topic);
    long end = end(consumer);
    consumer.seek(partition(topic), end);
    return new TopicReader(consumer, end, handler, failed);
  }

  /** Does as {@link #follow} does, but starts at the oldest record that the topic still has. */
  public TopicReader replay(Topic topic, TopicReader.Handler handler, Consumer<Throwable> failed) {
    KafkaConsumer<String, byte[]> consumer = reader(topic);
    return new TopicReader(consumer, end(consumer), handler, failed);
  }

  /** Opens an admin connection, to check the broker and trim topics. */
  public TopicMaintenance maintenance() {
    return new TopicMaintenance(this, TopicSetup.admin(settings));
  }

  /** Joins the workers' group. */
  public TaskQueue joinWorkers() {
    return shared ? new ShareGroupQueue(settings) : new ConsumerGroupQueue(settings);
  }

  /** Waits briefly for unsent records, and disconnects. */
  @Override
  public void close() {
    producer.close(Duration.ofMillis(500));
  }

  /** Returns a consumer of the topic's one partition, in no group. */
  KafkaConsumer<String, byte[]> reader(Topic topic) {
    Map<String, Object> required =
        Map.of(
            "enable.auto.commit",
            false,
            "auto.offset.reset",
            "earliest",
            "allow.auto.create.topics",
            false);
    Map<String, Object> config = settings.client(Map.of(), required);
    config.remove("group.id");
    KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    consumer.assign(List.of(partition(topic)));
    return consumer;
  }

  /** Returns the offset after the last record, or closes the consumer and throws. */
  static long end(KafkaConsumer<String, byte[]> reader) {
    try {
      return Collections.max(reader.endOffsets(reader.assignment(), BROKER_TIMEOUT).values());
    } catch (RuntimeException e) {
      reader.close(CloseOptions.timeout(Duration.ZERO));
      throw e;
    }
  }

  TopicPartition partition(Topic topic) {
    return new TopicPartition(name(topic), 0);
  }

  private String name(Topic topic) {
    return settings.name(topic.suffix);
  }
}
