package dev.recourse.master.dispatch;

import dev.recourse.messaging.Cluster;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.Metrics;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Has the tasks of one job run by its share of the workers of a Kafka cluster. */
public final class KafkaExecutor implements TaskExecutor, Shares.Claimant {
  private static final double TASK_SECONDS = 0.2;

  private final Exchange exchange;
  private final JobBlob job;
  private final Runnable afterClosing;
  private final Set<Pending> out = ConcurrentHashMap.newKeySet();
  private volatile int expected;

  KafkaExecutor(Exchange exchange, JobBlob job, Runnable afterClosing) {
    this.exchange = exchange;
    this.job = job;
    this.afterClosing = afterClosing;
    exchange.shares.add(this);
  }

  /** Returns the executor of a master's only job, which has an exchange to itself. */
  public static KafkaExecutor alone(Cluster cluster, JobInput input) {
    return alone(cluster, input, () -> {});
  }

  static KafkaExecutor alone(Cluster cluster, JobInput input, Runnable afterClosing) {
    Exchange exchange = new Exchange(cluster, UUID.randomUUID().toString());
    try {
      return exchange.open(
          input,
          () -> {
            exchange.close();
            afterClosing.run();
          });
    } catch (RuntimeException e) {
      exchange.close();
      throw e;
    }
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    Pending entry = exchange.submit(task, job);
    out.add(entry);
    CompletableFuture<?> unused = entry.result.whenComplete((result, failure) -> out.remove(entry));
    return entry.result;
  }

  @Override
  public void hurry() {
    exchange.hurry(out);
  }

  @Override
  public void expect(int tasks) {
    expected = tasks;
  }

  /** A job between two rounds has no task, and is about to have one. */
  @Override
  public int demand() {
    return Math.max(1, out.size() + expected);
  }

  @Override
  public int workers() {
    return exchange.fleet().workers().size();
  }

  @Override
  public int threads() {
    return exchange.shares.part(this, exchange.fleet().threads());
  }

  @Override
  public int capacity() {
    return Math.max(1, exchange.shares.part(this, exchange.fleet().capacity()));
  }

  @Override
  public double preferredTaskSeconds() {
    return TASK_SECONDS;
  }

  /** Adds the metrics of dispatch, for a job that is {@link #alone}. */
  public void publish(Metrics metrics) {
    exchange.publish(metrics);
    metrics.add(Metric.BACKLOG, exchange::backlog);
  }

  @Override
  public void close() {
    exchange.shares.remove(this);
    out.forEach(entry -> entry.result.cancel(false));
    afterClosing.run();
  }
}
