package dev.recourse.master.dispatch;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.ChunkedTasks;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.TopicReader;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.Task;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tracks the tasks of all of one master's jobs. Kafka only carries them: this class resends those
 * that are lost or slow, and fails those that keep crashing workers.
 *
 * <p>Its state belongs to one thread, so a caller never waits for the broker.
 */
public final class TaskTracker implements AutoCloseable {
  private static final long CHECK_MILLISECONDS = 200;

  /** How long the last cancellations may take to send. The first waits for the topic's metadata. */
  private static final long CLOSING_SECONDS = 5;

  private static final int MOST_CRASHES = TaskLeases.CRASHES_UNTIL_ALONE + 2;

  final WorkerShares shares = new WorkerShares();

  private final KafkaCluster cluster;
  private final String run;
  private final TaskLeases leases = new TaskLeases();
  private final Map<Long, PendingTask> pending = new ConcurrentHashMap<>();
  private final AtomicLong numbers = new AtomicLong();
  private final TrafficCounters traffic = new TrafficCounters();
  private final ScheduledThreadPoolExecutor loop =
      new ScheduledThreadPoolExecutor(
          1, DaemonThreads.named("dispatch"), new ThreadPoolExecutor.DiscardPolicy());
  private final ExecutorService storing =
      Executors.newSingleThreadExecutor(DaemonThreads.named("large-tasks"));
  private final CompletableFuture<SolverFailure> failure = new CompletableFuture<>();
  private final CancellationBatch cancellations;
  private final ReplyHandler replies;
  private final TopicReader replyReader;
  private volatile FleetSnapshot fleet = FleetSnapshot.NONE;

  /** Starts listening for workers. No other master may have used the name {@code run}. */
  public TaskTracker(KafkaCluster cluster, String run) {
    this.cluster = cluster;
    this.run = run;
    cancellations =
        new CancellationBatch(batch -> cluster.post(Topic.CONTROL, run, batch, this::failAll));
    replies = new ReplyHandler(run, pending, leases, traffic);
    replyReader = cluster.follow(Topic.REPLIES, this::receive, this::failAll);
    Future<?> unused =
        loop.scheduleWithFixedDelay(
            guarded(this::resendOverdue), 0, CHECK_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  /** Stores a job for the workers, unless it is there, and returns its executor. */
  public KafkaExecutor open(JobInput input) {
    return open(input, () -> {});
  }

  KafkaExecutor open(JobInput input, Runnable afterClosing) {
    return new KafkaExecutor(this, new JobBlob(new BlobStore(cluster), input), afterClosing);
  }

  public FleetSnapshot fleet() {
    return fleet;
  }

  /** Returns how many tasks are out, or would be if there were workers for them. */
  public int backlog() {
    return shares.demand();
  }

  /** Returns what completes if Kafka refuses this master for good. Every task then fails. */
  public CompletionStage<SolverFailure> failure() {
    return failure;
  }

  /** Has the workers drop the tasks of a master that is gone. */
  public void cancelRun(String other) {
    control(cancellation().addRuns(other));
  }

  /** Adds the metrics of dispatch. */
  public void publish(MetricRegistry metrics) {
    traffic.publish(metrics);
    metrics.add(Metric.TASKS_OUT, pending::size);
    metrics.add(Metric.THREADS, () -> fleet.threads());
  }

  @Override
  public void close() {
    pending.values().forEach(entry -> entry.result.cancel(false));
    loop.execute(guarded(cancellations::flush));
    replyReader.close();
    loop.shutdown();
    try {
      if (!loop.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        loop.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    storing.shutdownNow();
  }

  PendingTask submit(Task task, JobBlob job, BasisRelay bases) {
    PendingTask entry = new PendingTask(numbers.incrementAndGet(), task, job, bases);
    pending.put(entry.number, entry);
    loop.execute(guarded(() -> send(entry)));
    CompletableFuture<?> unused =
        entry.result.whenComplete(
            (result, thrown) -> loop.execute(guarded(() -> forget(entry.number, thrown == null))));
    if (failure.isDone()) {
      entry.result.completeExceptionally(failure.join());
    }
    return entry;
  }

  void hurry(Collection<PendingTask> tasks) {
    control(cancellation().addAllHurried(tasks.stream().map(entry -> id(entry.number)).toList()));
  }

  private void send(PendingTask entry) {
    if (entry.result.isDone()) {
      return;
    }
    int crashes = leases.crashes(entry.number);
    if (crashes >= MOST_CRASHES) {
      entry.fail(
          crashes
              + " workers died while they ran the same task; it may need more memory than they have");
      return;
    }
    BlobManifest job = entry.job.manifest();
    entry.sentWith = job;
    TaskOrder order =
        TaskCodec.encode(id(entry.number), job, entry.task).toBuilder()
            .setRevision(FormatVersion.REVISION)
            .addAllBases(entry.bases.sendWith(entry.task))
            .build();
    if (leases.copies(entry.number) > 0) {
      traffic.resent.incrementAndGet();
      order =
          order.toBuilder()
              .setRepeated(true)
              .setAlone(crashes >= TaskLeases.CRASHES_UNTIL_ALONE)
              .build();
    }
    leases.sent(entry.number, System.nanoTime());
    entry.upload =
        ChunkedTasks.post(
            cluster, order, storing, refusal -> entry.fail("Kafka refused a task: " + refusal));
  }

  /** Drops a task that is done, and calls off any copy that a worker may still run. */
  private void forget(long number, boolean answered) {
    Optional.ofNullable(pending.remove(number))
        .flatMap(entry -> entry.upload)
        .ifPresent(upload -> upload.cancel(false));
    if (leases.copies(number) > (answered ? 1 : 0)) {
      cancellations.add(id(number));
      // The rest of an abandoned pass is already waiting for this thread. A spare copy of an
      // answered task is rare, and goes with the next check.
      if (!answered) {
        loop.execute(guarded(cancellations::flush));
      }
    }
    leases.end(number);
  }

  private void resendOverdue() {
    cancellations.flush();
    // Copies of a task that is still being written would only slow the writing down.
    for (PendingTask entry : pending.values()) {
      if (entry.upload.filter(upload -> !upload.isDone()).isPresent()) {
        leases.stillSending(entry.number, System.nanoTime());
      }
    }
    List<Long> overdue = leases.overdue(System.nanoTime());
    fleet = leases.fleet();
    overdue.stream().map(pending::get).filter(Objects::nonNull).forEach(this::send);
  }

  private void receive(long offset, String key, byte[] record) {
    if (key.isEmpty() || key.equals(run)) {
      loop.execute(
          guarded(
              () -> {
                replies.handle(record);
                if (fleet.threads() == 0) {
                  fleet = leases.fleet();
                }
              }));
    }
  }

  private void control(Cancellation.Builder message) {
    loop.execute(guarded(() -> cluster.post(Topic.CONTROL, run, message.build(), this::failAll)));
  }

  private static Cancellation.Builder cancellation() {
    return Cancellation.newBuilder().setFormatVersion(FormatVersion.VERSION);
  }

  private TaskId id(long number) {
    return TaskId.newBuilder().setRun(run).setNumber(number).build();
  }

  private void failAll(Throwable cause) {
    failure.complete(new SolverFailure("dispatch over Kafka failed: " + cause, cause));
    pending.values().forEach(entry -> entry.result.completeExceptionally(failure.join()));
  }

  /** Keeps the executor from swallowing an exception, which would leave the master waiting. */
  private Runnable guarded(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        failAll(e);
      }
    };
  }
}
