package dev.recourse.worker;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.Cluster;
import dev.recourse.messaging.Feed;
import dev.recourse.messaging.Formats;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.Heartbeat;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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

  private final String name;
  private final int threads;
  private final Desk desk;
  private final Tally tally = new Tally();
  private volatile boolean serving;
  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  /** Makes a worker. No other on the cluster may have its name. */
  public Worker(String name, int threads) {
    this.name = name;
    this.threads = threads;
    desk = new Desk(threads);
  }

  /**
   * Serves on the calling thread until {@link #stop} is called.
   *
   * @throws SolverFailure if Kafka refuses the worker
   */
  public void serve(Cluster cluster) {
    Models models = new Models(new BlobStore(cluster));
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(threads + 1, Worker::daemon);
    // The queue may hold tasks from before this worker started, so their cancellations count too.
    try (Feed unusedControl =
            cluster.replay(Topic.CONTROL, (key, value) -> cancel(value), this::fail);
        TaskQueue queue = cluster.joinWorkers()) {
      for (int index = 0; index < threads; index++) {
        pool.execute(() -> runTasks(cluster, models));
      }
      Future<?> unused =
          pool.scheduleWithFixedDelay(
              () -> beat(cluster, false), 0, HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS);
      serving = true;
      takeTasks(queue);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      serving = false;
      desk.held().forEach(desk::cancel);
      pool.shutdownNow();
      beat(cluster, true);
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

  public boolean isServing() {
    return serving;
  }

  /** Returns the sources of the worker's metrics. */
  public Map<Metric, DoubleSupplier> metrics() {
    Map<Metric, DoubleSupplier> metrics = new EnumMap<>(tally.metrics());
    metrics.put(Metric.WORKER_TASKS_HELD, () -> desk.held().size());
    return metrics;
  }

  private void takeTasks(TaskQueue queue) throws InterruptedException {
    while (!stopping) {
      if (!desk.awaitRoom(POLL)) {
        queue.idle();
        continue;
      }
      for (byte[] record : queue.take(POLL)) {
        try {
          if (record != null) {
            desk.add(Formats.parse(TaskOrder.parser(), record));
          }
        } catch (BadMessage e) {
          LOG.warn("skipped a task: {}", e.getMessage());
        }
      }
    }
  }

  private void runTasks(Cluster cluster, Models models) {
    try (TaskRunner runner = new TaskRunner(name, models, tally)) {
      while (true) {
        Desk.Item item = desk.next();
        String run = item.order.getId().getRun();
        Consumer<Throwable> refused =
            cause -> {
              if (!stopping) {
                Reply excuse =
                    runner.failure(item.order, "Kafka refused the answer: " + cause, false);
                cluster.post(Topic.REPLIES, run, excuse, this::fail);
              }
            };
        runner
            .run(item.order, item, item::isHurried)
            .ifPresent(reply -> cluster.post(Topic.REPLIES, run, reply, refused));
        desk.release(item);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private void beat(Cluster cluster, boolean leaving) {
    Heartbeat.Builder heartbeat =
        Heartbeat.newBuilder().setThreads(threads).addAllHeld(desk.held()).setLeaving(leaving);
    Reply reply =
        Reply.newBuilder()
            .setFormatVersion(Formats.VERSION)
            .setWorker(name)
            .setHeartbeat(heartbeat)
            .build();
    cluster.post(Topic.REPLIES, "", reply, this::fail);
  }

  private void cancel(byte[] record) {
    try {
      Cancellation cancellation = Formats.parse(Cancellation.parser(), record);
      cancellation.getTasksList().forEach(desk::cancel);
      cancellation.getHurriedList().forEach(desk::hurry);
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
