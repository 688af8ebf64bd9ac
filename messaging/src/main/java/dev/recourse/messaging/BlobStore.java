package dev.recourse.messaging;

import dev.recourse.engine.SolverFailure;
import dev.recourse.proto.v1.BlobChunk;
import dev.recourse.proto.v1.BlobManifest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Content of any size, kept in Kafka under its hash. */
public final class BlobStore {
  private static final Logger LOG = LoggerFactory.getLogger(BlobStore.class);

  private static final int CHUNKS_IN_FLIGHT = 4;
  private static final Duration POLL = Duration.ofMillis(200);

  private final KafkaCluster cluster;

  public BlobStore(KafkaCluster cluster) {
    this.cluster = cluster;
  }

  /** Stores the content, unless the index has it already, and returns where it is. */
  public BlobManifest put(byte[] content) {
    List<byte[]> records = read(Topic.BLOB_INDEX, BlobChunks.hash(content), 0, Long.MAX_VALUE);
    try {
      if (!records.isEmpty()) {
        BlobManifest manifest =
            FormatVersion.parse(BlobManifest.parser(), records.get(records.size() - 1));
        FormatVersion.require(manifest.getFormatVersion());
        return manifest;
      }
    } catch (BadMessage e) {
      LOG.debug("storing a blob again, as its manifest is unusable", e);
    }
    return putAgain(content);
  }

  /** Stores the content afresh, as when its chunks have expired. */
  public BlobManifest putAgain(byte[] content) {
    BlobManifest manifest = write(Topic.BLOBS, content);
    await(cluster.send(Topic.BLOB_INDEX, manifest.getHash(), manifest));
    return manifest;
  }

  /** Writes the content's chunks to a topic, and leaves it to the caller to remember where. */
  public BlobManifest write(Topic topic, byte[] content) {
    while (true) {
      int mostBytes = cluster.mostBytes(topic);
      try {
        return write(topic, content, mostBytes);
      } catch (SolverFailure e) {
        // It is tried again only if a refusal has shown the topic's limit to be lower.
        if (cluster.mostBytes(topic) == mostBytes) {
          throw e;
        }
      }
    }
  }

  private BlobManifest write(Topic topic, byte[] content, int mostBytes) {
    List<BlobChunk> chunks = BlobChunks.split(content, mostBytes);
    BlobManifest.Builder manifest = BlobChunks.manifest(content, chunks);
    List<CompletableFuture<Long>> sent = new ArrayList<>();
    for (BlobChunk chunk : chunks) {
      sent.add(cluster.send(topic, manifest.getHash(), chunk));
      if (sent.size() > CHUNKS_IN_FLIGHT) {
        await(sent.get(sent.size() - 1 - CHUNKS_IN_FLIGHT));
      }
    }
    List<Long> offsets = sent.stream().map(BlobStore::await).toList();
    return manifest
        .setFirstOffset(Collections.min(offsets))
        .setLastOffset(Collections.max(offsets))
        .build();
  }

  /** Returns the offset of a record that was sent, once the broker has confirmed it. */
  public static long await(CompletableFuture<Long> offset) {
    try {
      return offset.get(KafkaCluster.BROKER_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new SolverFailure("cannot write to Kafka: " + e.getCause(), e);
    } catch (java.util.concurrent.TimeoutException e) {
      throw new SolverFailure("cannot write to Kafka: it does not answer", new TimeoutException(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("interrupted while writing to Kafka", e);
    }
  }

  /** Returns the content, or nothing if its chunks have expired or are damaged. */
  public Optional<byte[]> get(BlobManifest manifest) {
    return get(Topic.BLOBS, manifest);
  }

  /** Does the same for content that {@link #write} put in a topic. */
  public Optional<byte[]> get(Topic topic, BlobManifest manifest) {
    try {
      List<BlobChunk> chunks = new ArrayList<>();
      for (byte[] record :
          read(topic, manifest.getHash(), manifest.getFirstOffset(), manifest.getLastOffset())) {
        chunks.add(FormatVersion.parse(BlobChunk.parser(), record));
      }
      return Optional.of(BlobChunks.join(manifest, chunks));
    } catch (BadMessage e) {
      LOG.debug("cannot read the blob {}", manifest.getHash(), e);
      return Optional.empty();
    }
  }

  /**
   * Returns the topic's end, once it lies past an offset or has failed to for long. A broker that
   * was frozen reports an old end until it learns that another has taken over.
   */
  private static long endAfter(KafkaConsumer<String, byte[]> consumer, long offset) {
    long start = System.nanoTime();
    long end = KafkaCluster.end(consumer);
    while (end <= offset && System.nanoTime() - start < KafkaCluster.BROKER_TIMEOUT.toNanos()) {
      LockSupport.parkNanos(POLL.toNanos());
      end = KafkaCluster.end(consumer);
    }
    return end;
  }

  /** Returns the values under a key among the offsets from {@code first} to {@code last}. */
  private List<byte[]> read(Topic topic, String key, long first, long last) {
    TopicPartition partition = cluster.partition(topic);
    KafkaConsumer<String, byte[]> consumer = cluster.reader(topic);
    long end = last == Long.MAX_VALUE ? KafkaCluster.end(consumer) : endAfter(consumer, last);
    long heardAt = System.nanoTime();
    try {
      consumer.seek(partition, Math.max(0, Math.min(first, end)));
      List<byte[]> values = new ArrayList<>();
      while (consumer.position(partition) <= Math.min(last, end - 1)) {
        if (System.nanoTime() - heardAt > KafkaCluster.BROKER_TIMEOUT.toNanos()) {
          throw new TimeoutException("Kafka does not answer");
        }
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
          heardAt = System.nanoTime();
          if (record.offset() <= last && key.equals(record.key()) && record.value() != null) {
            values.add(record.value());
          }
        }
      }
      return values;
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
