package dev.recourse.master.dispatch;

import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Has the tasks of one job run by its share of the workers of a Kafka cluster. */
public final class KafkaExecutor implements TaskExecutor, WorkerShares.Claimant {
  private static final double TASK_SECONDS = 0.2;

  private final TaskTracker tracker;
  private final JobBlob job;
  private final Runnable afterClosing;
  private final Set<PendingTask> outstanding = ConcurrentHashMap.newKeySet();
  private final BasisRelay bases = new BasisRelay();
  private volatile int expected;

  KafkaExecutor(TaskTracker tracker, JobBlob job, Runnable afterClosing) {
    this.tracker = tracker;
    this.job = job;
    this.afterClosing = afterClosing;
    tracker.shares.add(this);
  }

  /** Returns the executor of a master's only job, with a {@link TaskTracker} of its own. */
  public static KafkaExecutor alone(KafkaCluster cluster, JobInput input) {
    return alone(cluster, input, () -> {});
  }

  static KafkaExecutor alone(KafkaCluster cluster, JobInput input, Runnable afterClosing) {
    TaskTracker tracker = new TaskTracker(cluster, UUID.randomUUID().toString());
    try {
      return tracker.open(
          input,
          () -> {
            tracker.close();
            afterClosing.run();
          });
    } catch (RuntimeException e) {
      tracker.close();
      throw e;
    }
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    PendingTask entry = tracker.submit(task, job, bases);
    outstanding.add(entry);
    CompletableFuture<?> unused =
        entry.result.whenComplete((result, failure) -> outstanding.remove(entry));
    return entry.result;
  }

  @Override
  public void hurry() {
    tracker.hurry(outstanding);
  }

  @Override
  public void expect(int tasks) {
    expected = tasks;
  }

  /** This is at least one, since a job between two rounds is about to send a task. */
  @Override
  public int demand() {
    return Math.max(1, outstanding.size() + expected);
  }

  @Override
  public int workers() {
    return tracker.fleet().workers().size();
  }

  @Override
  public int threads() {
    return tracker.shares.part(this, tracker.fleet().threads());
  }

  @Override
  public int capacity() {
    return Math.max(1, tracker.shares.part(this, tracker.fleet().capacity()));
  }

  @Override
  public double preferredTaskSeconds() {
    return TASK_SECONDS;
  }

  /** Adds the metrics of dispatch, for a job that is {@link #alone}. */
  public void publish(MetricRegistry metrics) {
    tracker.publish(metrics);
    metrics.add(Metric.BACKLOG, tracker::backlog);
  }

  @Override
  public void close() {
    tracker.shares.remove(this);
    outstanding.forEach(entry -> entry.result.cancel(false));
    afterClosing.run();
  }
}
