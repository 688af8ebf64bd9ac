package dev.recourse.master;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.Cluster;
import dev.recourse.messaging.Feed;
import dev.recourse.messaging.Formats;
import dev.recourse.messaging.JobCodec;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.messaging.Topic;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.Heartbeat;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskFailure;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has tasks run by the workers of a Kafka cluster. Kafka only carries them: this class sends again
 * what is lost or slow, takes the first answer to each task, and drops the rest.
 *
 * <p>Its state belongs to one thread, so a caller never waits for the broker.
 */
public final class KafkaExecutor implements TaskExecutor {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaExecutor.class);
  private static final double TASK_SECONDS = 0.2;
  private static final long CHECK_MILLISECONDS = 200;

  /** How long the last cancellations may take to send. The first waits for the topic's metadata. */
  private static final long CLOSING_SECONDS = 5;

  /**
   * How often in a row the job is stored again before workers that cannot read it are a failure.
   */
  private static final int MOST_RESTORES = 3;

  private static final class Pending {
    final Task task;
    final CompletableFuture<TaskResult> result = new CompletableFuture<>();
    @Nullable BlobManifest sentWith;

    Pending(Task task) {
      this.task = task;
    }
  }

  private final Cluster cluster;
  private final Runnable afterClosing;
  private final BlobStore store;
  private final byte[] job;
  private final String run = UUID.randomUUID().toString();
  private final Leases leases = new Leases();
  private final Map<Long, Pending> pending = new ConcurrentHashMap<>();
  private final AtomicLong numbers = new AtomicLong();
  private final AtomicLong resent = new AtomicLong();
  private final ScheduledThreadPoolExecutor loop =
      new ScheduledThreadPoolExecutor(
          1, KafkaExecutor::daemon, new ThreadPoolExecutor.DiscardPolicy());
  private final Feed replies;
  private BlobManifest manifest;
  private int restores;
  private volatile int workers;
  private volatile int threads;
  private volatile int capacity = 1;
  private volatile @Nullable SolverFailure failure;

  /** Stores the job on the cluster, unless it is there, and starts listening for workers. */
  public KafkaExecutor(Cluster cluster, JobInput input) {
    this(cluster, input, () -> {});
  }

  KafkaExecutor(Cluster cluster, JobInput input, Runnable afterClosing) {
    this.afterClosing = afterClosing;
    this.cluster = cluster;
    store = new BlobStore(cluster);
    job = JobCodec.encode(input);
    manifest = store.put(job);
    replies = cluster.follow(Topic.REPLIES, this::receive, this::failAll);
    Future<?> unused =
        loop.scheduleWithFixedDelay(
            guarded(this::resendOverdue), 0, CHECK_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    long number = numbers.incrementAndGet();
    Pending entry = new Pending(task);
    pending.put(number, entry);
    loop.execute(guarded(() -> send(number)));
    CompletableFuture<?> unused =
        entry.result.whenComplete(
            (result, thrown) -> loop.execute(guarded(() -> forget(number, thrown == null))));
    SolverFailure earlier = failure;
    if (earlier != null) {
      entry.result.completeExceptionally(earlier);
    }
    return entry.result;
  }

  @Override
  public void hurry() {
    Cancellation.Builder request = Cancellation.newBuilder().setFormatVersion(Formats.VERSION);
    pending.keySet().forEach(number -> request.addHurried(id(number)));
    loop.execute(guarded(() -> cluster.post(Topic.CONTROL, run, request.build(), this::failAll)));
  }

  @Override
  public int workers() {
    return workers;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public double preferredTaskSeconds() {
    return TASK_SECONDS;
  }

  /** Returns how many tasks are sent and not yet answered. */
  public int tasksOut() {
    return pending.size();
  }

  /** Returns how often a task was sent again because it was lost or slow. */
  public long tasksResent() {
    return resent.get();
  }

  @Override
  public void close() {
    pending.values().forEach(entry -> entry.result.cancel(false));
    replies.close();
    loop.shutdown();
    try {
      if (!loop.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        loop.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      afterClosing.run();
    }
  }

  private void send(long number) {
    Pending entry = pending.get(number);
    if (entry != null && !entry.result.isDone()) {
      entry.sentWith = manifest;
      leases.sent(number, System.nanoTime());
      cluster.post(
          Topic.TASKS, run, TaskCodec.encode(id(number), manifest, entry.task), this::failAll);
    }
  }

  /** Drops a task that is done, and calls off any copy that a worker may still run. */
  private void forget(long number, boolean answered) {
    pending.remove(number);
    if (leases.end(number) > (answered ? 1 : 0)) {
      Cancellation cancellation =
          Cancellation.newBuilder().setFormatVersion(Formats.VERSION).addTasks(id(number)).build();
      cluster.post(Topic.CONTROL, run, cancellation, this::failAll);
    }
  }

  private void resendOverdue() {
    for (long number : leases.overdue(System.nanoTime())) {
      resent.incrementAndGet();
      send(number);
    }
    countWorkers();
  }

  private void countWorkers() {
    workers = leases.workers();
    threads = leases.threads().sum();
    capacity = Math.max(1, leases.threads().map(TaskQueue::capacity).sum());
  }

  private void receive(String key, byte[] record) {
    if (key.isEmpty() || key.equals(run)) {
      loop.execute(guarded(() -> handle(record)));
    }
  }

  private void handle(byte[] record) {
    try {
      Reply reply = Formats.parse(Reply.parser(), record);
      if (reply.hasFailure()) {
        onFailure(reply.getWorker(), reply.getFailure());
        return;
      }
      Formats.require(reply.getFormatVersion());
      if (reply.hasAnswer()) {
        onAnswer(reply.getWorker(), reply.getAnswer());
      } else if (reply.hasHeartbeat()) {
        onHeartbeat(reply.getWorker(), reply.getHeartbeat());
      }
    } catch (BadMessage e) {
      LOG.warn("dropped a reply: {}", e.getMessage());
    }
  }

  private void onAnswer(String worker, TaskAnswer answer) throws BadMessage {
    Pending entry = find(answer.getId());
    if (entry != null) {
      TaskResult result = TaskCodec.decode(entry.task, worker, answer);
      leases.answered(
          worker, Duration.ofNanos((long) (answer.getSeconds() * 1e9)), System.nanoTime());
      restores = 0;
      countWorkers();
      entry.result.complete(result);
    }
  }

  private void onFailure(String worker, TaskFailure taskFailure) {
    Pending entry = find(taskFailure.getId());
    if (entry == null) {
      return;
    }
    if (!taskFailure.getJobMissing() || restores >= MOST_RESTORES) {
      entry.result.completeExceptionally(
          new SolverFailure("a task failed on " + worker + ": " + taskFailure.getCause()));
      return;
    }
    if (Objects.equals(manifest, entry.sentWith)) {
      restores++;
      manifest = store.putAgain(job);
    }
    send(taskFailure.getId().getNumber());
  }

  private void onHeartbeat(String worker, Heartbeat heartbeat) {
    if (heartbeat.getLeaving()) {
      leases.left(worker);
    } else {
      Set<Long> held = new HashSet<>();
      for (TaskId id : heartbeat.getHeldList()) {
        if (id.getRun().equals(run)) {
          held.add(id.getNumber());
        }
      }
      boolean free = heartbeat.getHeldCount() < heartbeat.getThreads();
      leases.heartbeat(worker, heartbeat.getThreads(), free, held, System.nanoTime());
    }
    countWorkers();
  }

  private @Nullable Pending find(TaskId id) {
    return id.getRun().equals(run) ? pending.get(id.getNumber()) : null;
  }

  private TaskId id(long number) {
    return TaskId.newBuilder().setRun(run).setNumber(number).build();
  }

  private void failAll(Throwable cause) {
    SolverFailure thrown = new SolverFailure("dispatch over Kafka failed: " + cause, cause);
    failure = thrown;
    pending.values().forEach(entry -> entry.result.completeExceptionally(thrown));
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

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dispatch");
    thread.setDaemon(true);
    return thread;
  }
}
