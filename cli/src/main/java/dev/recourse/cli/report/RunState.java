package dev.recourse.cli.report;

import dev.recourse.messaging.metrics.Metric;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/** The latest state of a run. The master writes it, and the display and the metrics read it. */
public final class RunState {
  private final DoubleSupplier seconds;
  private volatile Standing standing = Standing.START;
  private volatile IntSupplier workers = () -> 0;
  private double startupSeconds = Double.NaN;

  /** Takes the clock, which gives the seconds since the command began. */
  public RunState(DoubleSupplier seconds) {
    this.seconds = seconds;
  }

  public void watch(TaskExecutor executor) {
    workers = executor::workers;
  }

  public void update(Standing latest) {
    standing = latest;
    if (latest.effort().solves() > 0) {
      endStartup();
    }
  }

  /** Notes that work has begun, which need not be answered soon. */
  public void endStartup() {
    if (Double.isNaN(startupSeconds)) {
      startupSeconds = seconds();
    }
  }

  public int workers() {
    return workers.getAsInt();
  }

  public Timing timing() {
    double now = seconds();
    return new Timing(now, Double.isNaN(startupSeconds) ? now : startupSeconds);
  }

  /** Returns the sources of the master's metrics. */
  public Map<Metric, DoubleSupplier> metrics() {
    return Map.of(
        Metric.OBJECTIVE, () -> standing.objective().orElse(Double.NaN),
        Metric.BOUND, () -> standing.bound().orElse(Double.NaN),
        Metric.GAP, () -> standing.gap().orElse(Double.NaN),
        Metric.NODES, () -> (double) standing.nodes(),
        Metric.CANDIDATES, () -> (double) standing.candidates(),
        Metric.SCENARIO_SOLVES, () -> (double) standing.effort().solves(),
        Metric.WORKERS, this::workers);
  }

  Standing standing() {
    return standing;
  }

  double seconds() {
    return seconds.getAsDouble();
  }
}
