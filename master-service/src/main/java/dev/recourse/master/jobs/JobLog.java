package dev.recourse.master.jobs;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.TopicMaintenance;
import dev.recourse.messaging.TopicReader;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The log in Kafka from which all jobs follow, and the blobs that it points to. A write has
 * succeeded once this master has read it back with no other master's claim before it. Safe from any
 * thread.
 */
final class JobLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JobLog.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Duration STEP = Duration.ofMillis(100);

  /** A write that timed out may still arrive for this long, so nothing is trimmed meanwhile. */
  private static final Duration LATE_ARRIVAL = Duration.ofMinutes(5);

  final JobTable table = new JobTable();

  private final KafkaCluster cluster;
  private final BlobStore store;
  private final String master;
  private final CompletableFuture<SolverFailure> failure = new CompletableFuture<>();

  /** Keeps trimming from deleting a blob whose entry is still being written. */
  private final ReadWriteLock trimming = new ReentrantReadWriteLock();

  private final TopicReader topicReader;
  private volatile long mayTrimFrom = System.nanoTime();
  private boolean claimed;

  JobLog(KafkaCluster cluster, String master) {
    this.cluster = cluster;
    this.master = master;
    store = new BlobStore(cluster);
    topicReader =
        cluster.replay(Topic.JOBS, this::read, cause -> fail("cannot read the jobs: " + cause));
  }

  /** Reads all entries, and takes over from any other master. */
  void claim() throws InterruptedException {
    while (!topicReader.awaitOld(STEP)) {
      check();
    }
    append("", LedgerEntry.newBuilder().setClaim(LedgerEntry.Claim.getDefaultInstance()));
  }

  /** Returns a stage that completes when this master must stop writing. */
  CompletionStage<SolverFailure> failure() {
    return failure;
  }

  /** Writes an entry, and returns its offset once the table has it. */
  long append(String job, LedgerEntry.Builder entry) {
    return write(job, () -> entry);
  }

  /** Writes a blob, and then the entry that points to it. */
  long append(
      String job, Topic topic, byte[] blob, Function<BlobManifest, LedgerEntry.Builder> entry) {
    return write(job, () -> entry.apply(store.write(topic, blob)));
  }

  Optional<byte[]> blob(Topic topic, BlobManifest manifest) {
    return store.get(topic, manifest);
  }

  /** Deletes the records that no job needs, unless a write stands in the way. */
  void trim(TopicMaintenance maintenance) throws InterruptedException {
    Map<Topic, Long> needed = Map.of();
    if (trimming.writeLock().tryLock(1, TimeUnit.SECONDS)) {
      try {
        if (System.nanoTime() - mayTrimFrom >= 0 && !failure.isDone()) {
          needed = table.needed();
        }
      } finally {
        trimming.writeLock().unlock();
      }
    }
    for (Map.Entry<Topic, Long> first : needed.entrySet()) {
      maintenance.trim(first.getKey(), first.getValue());
    }
  }

  @Override
  public void close() {
    topicReader.close();
  }

  private long write(String job, Supplier<LedgerEntry.Builder> event) {
    check();
    trimming.readLock().lock();
    try {
      LedgerEntry entry =
          event
              .get()
              .setFormatVersion(FormatVersion.VERSION)
              .setMaster(master)
              .setJob(job)
              .setTime(Instant.now().toEpochMilli())
              .build();
      long offset = BlobStore.await(cluster.send(Topic.JOBS, job, entry));
      long start = System.nanoTime();
      while (!topicReader.awaitPast(offset, STEP)) {
        check();
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new SolverFailure("Kafka does not answer", new TimeoutException());
        }
      }
      check();
      return offset;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("interrupted while writing to Kafka", e);
    } catch (RuntimeException e) {
      mayTrimFrom = System.nanoTime() + LATE_ARRIVAL.toNanos();
      throw e;
    } finally {
      trimming.readLock().unlock();
    }
  }

  private void read(long offset, String key, byte[] record) {
    try {
      LedgerEntry entry = FormatVersion.parse(LedgerEntry.parser(), record);
      if (failure.isDone()) {
        return;
      }
      if (entry.getMaster().isEmpty() || entry.getTime() <= 0) {
        throw new BadMessage("a record is damaged");
      }
      if (claimed && entry.hasClaim() && !entry.getMaster().equals(master)) {
        fail("another master has taken over, so this one stops");
      } else if (entry.getFormatVersion() > FormatVersion.VERSION) {
        fail(
            "the jobs in Kafka have format version %s, and this release reads version %s; run the newer release"
                .formatted(entry.getFormatVersion(), FormatVersion.VERSION));
      } else {
        claimed |= entry.hasClaim() && entry.getMaster().equals(master);
        table.apply(offset, entry);
      }
    } catch (BadMessage e) {
      LOG.warn("skipped record {} of the jobs topic: {}", offset, e.getMessage());
    }
  }

  private void fail(String cause) {
    failure.complete(new SolverFailure(cause));
  }

  private void check() {
    if (failure.isDone()) {
      throw new SolverFailure(String.valueOf(failure.join().getMessage()));
    }
  }
}
