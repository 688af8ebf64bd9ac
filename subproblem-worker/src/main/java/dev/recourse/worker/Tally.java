package dev.recourse.worker;

import static java.util.Objects.requireNonNull;

import dev.recourse.messaging.metrics.Metric;
import dev.recourse.stochastic.task.Effort;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;

/** What a worker has done since it started. Safe from any thread. */
final class Tally {
  private final AtomicReference<Effort> effort = new AtomicReference<>(Effort.NONE);
  private final AtomicLong answered = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();

  void answered(Effort more) {
    effort.accumulateAndGet(more, Effort::plus);
    answered.incrementAndGet();
  }

  void failed() {
    failed.incrementAndGet();
  }

  Map<Metric, DoubleSupplier> metrics() {
    return Map.of(
        Metric.WORKER_TASKS, answered::doubleValue,
        Metric.WORKER_FAILURES, failed::doubleValue,
        Metric.WORKER_BUSY, () -> total().seconds(),
        Metric.WORKER_SOLVES, () -> (double) total().solves(),
        Metric.WORKER_INTEGER_SOLVES, () -> (double) total().integerSolves(),
        Metric.WORKER_FALLBACKS, () -> (double) total().fallbacks());
  }

  private Effort total() {
    return requireNonNull(effort.get());
  }
}
