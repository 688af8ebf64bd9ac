package dev.recourse.master.dispatch;

import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Counts the tasks and replies of a {@link TaskTracker}. Safe from any thread. */
final class TrafficCounters {
  final AtomicLong answered = new AtomicLong();
  final AtomicLong failed = new AtomicLong();
  final AtomicLong resent = new AtomicLong();
  final AtomicLong refused = new AtomicLong();
  volatile Consumer<Duration> latency = unused -> {};

  void publish(MetricRegistry metrics) {
    metrics.add(Metric.TASKS_ANSWERED, answered::doubleValue);
    metrics.add(Metric.TASKS_FAILED, failed::doubleValue);
    metrics.add(Metric.TASKS_RESENT, resent::doubleValue);
    metrics.add(Metric.REPLIES_REFUSED, refused::doubleValue);
    latency = metrics.histogram(Metric.TASK_LATENCY);
  }
}
