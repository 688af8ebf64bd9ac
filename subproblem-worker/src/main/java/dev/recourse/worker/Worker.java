package dev.recourse.worker;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.ChunkedReplies;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaHealth;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.TopicReader;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.Heartbeat;
import dev.recourse.proto.v1.Reply;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the tasks of every master on a cluster. It may stop or die at any time, since masters send
 * again whatever it held.
 */
public final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final Duration HEARTBEAT = Duration.ofMillis(500);
  private static final Duration POLL = Duration.ofMillis(500);

  /** A thread that has had no task for this long frees its memory. */
  private static final Duration IDLE = Duration.ofSeconds(20);

  /** The fields that every reply has: the format version and the worker's identity. */
  private final Reply replyHeader;

  private final int threads;
  private final HeldTasks heldTasks;
  private final TaskIntake intake;
  private final WorkerCounters counters = new WorkerCounters();
  private volatile boolean serving;
  private volatile boolean stopping;
  private volatile Duration grace = Duration.ZERO;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable KafkaHealth health;

  public Worker(String name, int threads) {
    replyHeader =
        Reply.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setRevision(FormatVersion.REVISION)
            .setWorker(name)
            .setInstance(UUID.randomUUID().getLeastSignificantBits())
            .build();
    this.threads = threads;
    heldTasks = new HeldTasks(threads);
    intake = new TaskIntake(heldTasks, () -> stopping);
  }

  /**
   * Serves on the calling thread until {@link #stop} is called.
   *
   * @throws SolverFailure if Kafka refuses the worker
   */
  public void serve(KafkaCluster cluster) {
    LOG.debug("the workers' group is a {} group", cluster.usesShareGroup() ? "share" : "consumer");
    JobModelCache models = new JobModelCache(new BlobStore(cluster));
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(threads + 1, Worker::daemon);
    // The queue may hold tasks from before this worker started, so their cancellations count too.
    try (TopicReader control =
            cluster.replay(Topic.CONTROL, (offset, key, value) -> cancel(value), this::fail);
        KafkaHealth watch = new KafkaHealth(cluster)) {
      for (int index = 0; index < threads; index++) {
        pool.execute(() -> runTasks(cluster, models));
      }
      while (!stopping && !control.awaitOld(POLL)) {
        LOG.debug("reading old cancellations");
      }
      Future<?> unused =
          pool.scheduleWithFixedDelay(
              () -> sendHeartbeat(cluster, false), 0, HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS);
      health = watch;
      serving = true;
      intake.run(cluster);
      serving = false;
      heldTasks.awaitEmpty(grace);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      serving = false;
      heldTasks.held().forEach(heldTasks::cancel);
      pool.shutdownNow();
      sendHeartbeat(cluster, true);
    }
    Throwable cause = failure;
    if (cause != null) {
      throw new SolverFailure("the worker cannot go on: " + cause, cause);
    }
  }

  /** Makes {@link #serve} hand back its tasks and return soon. Safe from any thread. */
  public void stop() {
    stopping = true;
  }

  /** Stops taking tasks, finishes those held, and hands back any left after {@code longest}. */
  public void drain(Duration longest) {
    grace = longest;
    stop();
  }

  public boolean isServing() {
    return serving;
  }

  /** Returns why the worker takes no tasks, if it takes none. */
  public Optional<String> obstacle() {
    if (!serving) {
      return Optional.of(stopping ? "the worker is stopping" : "the worker is waiting for Kafka");
    }
    if (!isKafkaReachable()) {
      return Optional.of(KafkaHealth.SILENT);
    }
    return intake.isRefused() ? Optional.of(TaskIntake.GROUP_FULL) : Optional.empty();
  }

  /** Returns the sources of the worker's metrics. */
  public Map<Metric, DoubleSupplier> metrics() {
    Map<Metric, DoubleSupplier> metrics = new EnumMap<>(counters.metrics());
    metrics.put(Metric.WORKER_TASKS_HELD, () -> heldTasks.held().size());
    metrics.put(Metric.KAFKA_REACHABLE, () -> isKafkaReachable() ? 1 : 0);
    return metrics;
  }

  private boolean isKafkaReachable() {
    KafkaHealth watch = health;
    return watch != null && watch.isReachable();
  }

  private void runTasks(KafkaCluster cluster, JobModelCache models) {
    try (TaskRunner runner =
        new TaskRunner(replyHeader, new BlobStore(cluster), models, counters)) {
      while (true) {
        HeldTasks.HeldTask task = heldTasks.next(IDLE).orElse(null);
        if (task == null) {
          runner.freeMemory();
          continue;
        }
        if (task.order.getRepeated()) {
          announce(cluster);
        }
        String run = task.order.getId().getRun();
        Consumer<Throwable> refused =
            cause -> {
              if (!stopping) {
                Reply failed =
                    runner.failure(task.order, "Kafka refused the answer: " + cause, false);
                cluster.post(Topic.REPLIES, run, failed, this::fail);
              }
            };
        // A master of the first release cannot put parts together.
        int mostBytes =
            task.order.getRevision() > 0 ? cluster.mostBytes(Topic.REPLIES) : Integer.MAX_VALUE;
        runner.run(task.order, task, task::isHurried).stream()
            .flatMap(reply -> ChunkedReplies.split(reply, mostBytes).stream())
            .forEach(part -> cluster.post(Topic.REPLIES, run, part, refused));
        heldTasks.release(task);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Tells the masters what is held before a task has the chance to crash the process. */
  private void announce(KafkaCluster cluster) throws InterruptedException {
    try {
      cluster.send(Topic.REPLIES, "", heartbeat(false)).get(POLL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("cannot announce a task", e);
    }
  }

  private void sendHeartbeat(KafkaCluster cluster, boolean leaving) {
    cluster.post(Topic.REPLIES, "", heartbeat(leaving), this::fail);
  }

  private Reply heartbeat(boolean leaving) {
    return replyHeader.toBuilder()
        .setHeartbeat(
            Heartbeat.newBuilder()
                .setThreads(stopping || intake.isRefused() ? 0 : threads)
                .addAllHeld(heldTasks.held())
                .setLeaving(leaving))
        .build();
  }

  private void cancel(byte[] record) {
    try {
      Cancellation cancellation = FormatVersion.parse(Cancellation.parser(), record);
      FormatVersion.require(cancellation.getFormatVersion());
      cancellation.getTasksList().forEach(heldTasks::cancel);
      cancellation.getRunsList().forEach(heldTasks::cancelRun);
      cancellation.getHurriedList().forEach(heldTasks::hurry);
    } catch (BadMessage e) {
      LOG.warn("skipped a cancellation: {}", e.getMessage());
    }
  }

  private void fail(Throwable cause) {
    if (!stopping) {
      failure = cause;
      stop();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "worker");
    thread.setDaemon(true);
    return thread;
  }
}
