package dev.recourse.worker;

import dev.recourse.messaging.metrics.Metric;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;

/** What a worker has done since it started. Safe from any thread. */
final class WorkerCounters {
  private volatile WorkCounters total = WorkCounters.NONE;
  private final AtomicLong answered = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();

  synchronized void answered(WorkCounters more) {
    total = total.plus(more);
    answered.incrementAndGet();
  }

  void failed() {
    failed.incrementAndGet();
  }

  Map<Metric, DoubleSupplier> metrics() {
    return Map.of(
        Metric.WORKER_TASKS, answered::doubleValue,
        Metric.WORKER_FAILURES, failed::doubleValue,
        Metric.WORKER_BUSY, () -> total.seconds(),
        Metric.WORKER_SOLVES, () -> (double) total.solves(),
        Metric.WORKER_INTEGER_SOLVES, () -> (double) total.integerSolves(),
        Metric.WORKER_FALLBACKS, () -> (double) total.fallbacks());
  }
}
