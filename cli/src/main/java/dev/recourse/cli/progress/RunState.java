package dev.recourse.cli.progress;

import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.RunMetrics;
import dev.recourse.report.RunTiming;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The latest state of a run. The master writes it, and the display and the metrics read it. */
public final class RunState {
  private final DoubleSupplier seconds;
  private volatile BoundsSnapshot snapshot = BoundsSnapshot.START;
  private volatile IntSupplier workers = () -> 0;
  private @Nullable RunMetrics runMetrics;
  private double startupSeconds = Double.NaN;

  /** Takes the clock, which gives the seconds since the command began. */
  public RunState(DoubleSupplier seconds) {
    this.seconds = seconds;
  }

  public void watch(IntSupplier liveWorkers) {
    workers = liveWorkers;
  }

  public void update(BoundsSnapshot latest) {
    snapshot = latest;
    if (runMetrics != null) {
      runMetrics.update(latest);
    }
    if (latest.effort().solves() > 0) {
      endStartup();
    }
  }

  /** Notes that start-up is over, even if no worker has answered yet. */
  public void endStartup() {
    if (Double.isNaN(startupSeconds)) {
      startupSeconds = seconds();
    }
  }

  public int workers() {
    return workers.getAsInt();
  }

  public RunTiming timing() {
    double now = seconds();
    return new RunTiming(now, Double.isNaN(startupSeconds) ? now : startupSeconds);
  }

  /** Adds the master's metrics. */
  public void publish(MetricRegistry metrics) {
    runMetrics = new RunMetrics(metrics);
    metrics.add(Metric.WORKERS, this::workers);
  }

  BoundsSnapshot snapshot() {
    return snapshot;
  }

  public double seconds() {
    return seconds.getAsDouble();
  }
}
