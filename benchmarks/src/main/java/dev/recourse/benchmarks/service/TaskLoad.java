package dev.recourse.benchmarks.service;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.master.dispatch.KafkaExecutor;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.recourse.CostsTask;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps the real dispatcher sending tasks of one scenario each, on a thread of its own. */
final class TaskLoad implements AutoCloseable {
  private final AtomicLong answered = new AtomicLong();
  private final KafkaExecutor executor;
  private final MetricRegistry metrics = new MetricRegistry();
  private final CompletableFuture<?> running;
  private volatile boolean closed;

  TaskLoad(KafkaCluster cluster, JobInput job) {
    executor = KafkaExecutor.alone(cluster, job);
    executor.publish(metrics);
    running = CompletableFuture.runAsync(this::run, work -> new Thread(work, "load").start());
  }

  long answered() {
    return answered.get();
  }

  long resent() {
    String name = "recourse_master_tasks_resent_total ";
    return metrics
        .scrape()
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToLong(line -> (long) Double.parseDouble(line.substring(name.length())))
        .sum();
  }

  int workers() {
    return executor.workers();
  }

  @Override
  public void close() {
    closed = true;
    running.join();
    executor.close();
    metrics.close();
  }

  private void run() {
    Mailbox mailbox = new Mailbox();
    TaskDispatcher dispatcher = new TaskDispatcher(executor, mailbox, Risk.NEUTRAL, Units.OWN);
    dispatcher.start(
        new ScenarioPass(
            new CostsTask(),
            List.of(new Task.Slice(0, SleepingFamily.SCENARIOS, Double.POSITIVE_INFINITY))) {
          @Override
          protected int taskSize(int suggested) {
            return 1;
          }

          @Override
          protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
            return new Task(kind, SparseVector.EMPTY, slices, Double.POSITIVE_INFINITY, false);
          }

          @Override
          protected void take(Task.Slice slice, SliceResult result) {
            answered.incrementAndGet();
          }
        });
    while (!closed) {
      mailbox.awaitWork();
      dispatcher.send();
    }
  }
}
