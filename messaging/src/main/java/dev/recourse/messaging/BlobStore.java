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
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Content of any size, kept in Kafka under its hash. */
public final class BlobStore {
  private static final Logger LOG = LoggerFactory.getLogger(BlobStore.class);

  private final Cluster cluster;

  public BlobStore(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Stores the content, unless the index has it already, and returns where it is. */
  public BlobManifest put(byte[] content) {
    List<byte[]> records = read(Topic.BLOB_INDEX, Chunks.hash(content), 0, Long.MAX_VALUE);
    try {
      if (!records.isEmpty()) {
        BlobManifest manifest =
            Formats.parse(BlobManifest.parser(), records.get(records.size() - 1));
        Formats.require(manifest.getFormatVersion());
        return manifest;
      }
    } catch (BadMessage e) {
      LOG.debug("storing a blob again, as its manifest is unusable", e);
    }
    return putAgain(content);
  }

  /** Stores the content afresh, as when its chunks have expired. */
  public BlobManifest putAgain(byte[] content) {
    String hash = Chunks.hash(content);
    try {
      List<CompletableFuture<Long>> sent =
          Chunks.split(content).stream()
              .map(chunk -> cluster.send(Topic.BLOBS, hash, chunk))
              .toList();
      List<Long> offsets = sent.stream().map(CompletableFuture::join).toList();
      BlobManifest manifest =
          BlobManifest.newBuilder()
              .setFormatVersion(Formats.VERSION)
              .setHash(hash)
              .setChunks(offsets.size())
              .setFirstOffset(Collections.min(offsets))
              .setLastOffset(Collections.max(offsets))
              .setSize(content.length)
              .build();
      cluster.send(Topic.BLOB_INDEX, hash, manifest).join();
      return manifest;
    } catch (CompletionException e) {
      throw new SolverFailure("cannot store the job in Kafka: " + e.getCause(), e);
    }
  }

  /** Returns the content, or nothing if its chunks have expired or are damaged. */
  public Optional<byte[]> get(BlobManifest manifest) {
    try {
      List<BlobChunk> chunks = new ArrayList<>();
      for (byte[] record :
          read(
              Topic.BLOBS,
              manifest.getHash(),
              manifest.getFirstOffset(),
              manifest.getLastOffset())) {
        chunks.add(Formats.parse(BlobChunk.parser(), record));
      }
      return Optional.of(Chunks.join(manifest, chunks));
    } catch (BadMessage e) {
      LOG.debug("cannot read the blob {}", manifest.getHash(), e);
      return Optional.empty();
    }
  }

  /** Returns the values under a key among the offsets from {@code first} to {@code last}. */
  private List<byte[]> read(Topic topic, String key, long first, long last) {
    TopicPartition partition = cluster.partition(topic);
    KafkaConsumer<String, byte[]> consumer = cluster.reader(topic);
    try {
      long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
      consumer.seek(partition, Math.max(0, Math.min(first, end)));
      List<byte[]> values = new ArrayList<>();
      while (consumer.position(partition) <= Math.min(last, end - 1)) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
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
