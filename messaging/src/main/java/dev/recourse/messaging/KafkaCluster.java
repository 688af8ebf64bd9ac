package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageLite;
import dev.recourse.engine.SolverFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A connection to a Kafka cluster on which the topics exist. Safe from any thread. */
public final class KafkaCluster implements AutoCloseable {
  /** How long a read waits for a broker that says nothing. */
  static final Duration BROKER_TIMEOUT = Duration.ofSeconds(15);

  /** How soon a client hears that a worker has added partitions to the tasks. */
  static final int METADATA_MILLISECONDS = 10_000;

  /**
   * A reader's request returns as soon as there is a record, so a long wait costs no time. With
   * Kafka's half second, the idle readers of a large fleet would keep a broker busy.
   */
  private static final int FETCH_WAIT_MILLISECONDS = 4000;

  final KafkaSettings settings;
  private final MessageLimits limits;
  private final KafkaProducer<String, byte[]> producer;

  /** It starts anywhere, so that probes and short runs do not all begin with one partition. */
  private final AtomicInteger nextPartition =
      new AtomicInteger(ThreadLocalRandom.current().nextInt());

  private volatile long confirmedAt = System.nanoTime();
  private @Nullable Boolean shared;

  private KafkaCluster(KafkaSettings settings, MessageLimits limits) {
    this.settings = settings;
    this.limits = limits;
    Map<String, Object> defaults =
        Map.of(
            "linger.ms",
            0,
            // Every reader copes with a repeated record.
            "enable.idempotence",
            false,
            "max.block.ms",
            10_000,
            "metadata.max.age.ms",
            METADATA_MILLISECONDS,
            "max.request.size",
            limits.requestBytes());
    producer =
        new KafkaProducer<>(
            ClientProperties.PRODUCER.of(settings, defaults, Map.of("acks", "all")),
            new StringSerializer(),
            new ByteArraySerializer());
  }

  /**
   * Connects, creates the topics that are missing, and checks them all.
   *
   * @throws SolverFailure if the cluster does not answer, refuses, or would lose records
   */
  public static KafkaCluster connect(KafkaSettings settings) {
    return connect(
        settings, Stream.of(Topic.values()).filter(topic -> !topic.keepsJobs()).toList());
  }

  /** Does the same, and includes the topics in which the master service keeps its jobs. */
  public static KafkaCluster connectService(KafkaSettings settings) {
    return connect(settings, List.of(Topic.values()));
  }

  /**
   * Returns whether a failure is temporary, because it comes from a broker that is out of reach.
   */
  public static boolean isPassing(Throwable failure) {
    return failure instanceof RetriableException
        || (failure.getCause() != null && isPassing(failure.getCause()));
  }

  private static KafkaCluster connect(KafkaSettings settings, List<Topic> topics) {
    List<String> faults = new ArrayList<>();
    KafkaCluster cluster =
        open(
            settings,
            topics,
            finding -> {
              ClusterCheck.log(finding);
              if (finding.severity() == ClusterFinding.Severity.FAULT) {
                faults.add(finding.text());
              }
            });
    if (!faults.isEmpty()) {
      cluster.close();
      throw KafkaFailures.lasting(settings, String.join(". Also, ", faults));
    }
    return cluster;
  }

  /** Connects whatever the checks find, and leaves it to the caller to judge that. */
  static KafkaCluster open(
      KafkaSettings settings, List<Topic> topics, Consumer<ClusterFinding> findings) {
    for (String warning : ClientProperties.warnings(settings)) {
      findings.accept(new ClusterFinding(ClusterFinding.Severity.WARNING, "Client", warning));
    }
    try {
      Map<Topic, Integer> messageBytes = TopicAudit.prepare(settings, topics, findings);
      return new KafkaCluster(settings, new MessageLimits(messageBytes, settings));
    } catch (KafkaException e) {
      throw KafkaFailures.explain(settings, e);
    }
  }

  /**
   * Returns whether tasks go through a share group, and not a consumer group. The first call finds
   * that out by sending a record through, which can take a while.
   *
   * @throws SolverFailure if no record gets through
   */
  public synchronized boolean usesShareGroup() {
    if (shared == null) {
      shared = QueueSelection.prepare(this, ClusterCheck::log);
    }
    return shared;
  }

  /** Returns the size of the largest message that one record of a topic can carry. */
  public int mostBytes(Topic topic) {
    return limits.valueBytes(topic);
  }

  /** Sends a record. The future gives its offset, or fails; this method does not throw. */
  public CompletableFuture<Long> send(Topic topic, String key, MessageLite message) {
    byte[] value = message.toByteArray();
    if (!limits.wouldLearnFrom(topic, value.length)) {
      return produce(topic, key, value);
    }
    return produce(topic, key, value)
        .exceptionallyCompose(
            failure -> {
              if (!(failure instanceof RecordTooLargeException)) {
                return CompletableFuture.failedFuture(failure);
              }
              limits.refused(topic, value.length);
              return CompletableFuture.failedFuture(
                  new TimeoutException(
                      "the record was too large; the next try is in smaller chunks"));
            });
  }

  /** Sends a record with no value, which every release skips. */
  CompletableFuture<Long> sendEmpty(Topic topic) {
    return produce(topic, "probe", null);
  }

  private CompletableFuture<Long> produce(Topic topic, String key, byte @Nullable [] value) {
    CompletableFuture<Long> offset = new CompletableFuture<>();
    try {
      String name = settings.name(topic);
      int partition =
          topic == Topic.TASKS
              ? Math.floorMod(nextPartition.getAndIncrement(), producer.partitionsFor(name).size())
              : 0;
      Future<?> unused =
          producer.send(
              new ProducerRecord<>(name, partition, key, value),
              (metadata, failure) -> {
                if (failure == null) {
                  confirmedAt = System.nanoTime();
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

  /** Returns the time since a broker last confirmed a write, or else since the connection. */
  Duration sinceConfirmation() {
    return Duration.ofNanos(System.nanoTime() - confirmedAt);
  }

  /** Sends a record whose loss the sender recovers from, so it reports only permanent failures. */
  public void post(Topic topic, String key, MessageLite message, Consumer<Throwable> refused) {
    reportRefusal(send(topic, key, message), refused);
  }

  static void reportRefusal(CompletableFuture<?> sent, Consumer<Throwable> refused) {
    CompletableFuture<?> unused =
        sent.whenComplete(
            (offset, failure) -> {
              if (failure != null && !isPassing(failure)) {
                refused.accept(
                    failure instanceof CompletionException
                        ? requireNonNull(failure.getCause())
                        : failure);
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

  /** Opens an admin connection, to trim topics. */
  public TopicMaintenance maintenance() {
    return new TopicMaintenance(this, new ClusterAdmin(settings));
  }

  /** Joins the workers' group. */
  public TaskQueue joinWorkers() {
    return usesShareGroup() ? new ShareGroupQueue(settings) : new ConsumerGroupQueue(settings);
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
            "group.protocol",
            "classic",
            "allow.auto.create.topics",
            false);
    Map<String, Object> config =
        ClientProperties.CONSUMER.of(
            settings, Map.of("fetch.max.wait.ms", FETCH_WAIT_MILLISECONDS), required);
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
    return new TopicPartition(settings.name(topic), 0);
  }
}
