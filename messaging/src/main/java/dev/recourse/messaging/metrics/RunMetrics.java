package dev.recourse.messaging.metrics;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The series that follow one run, or the runs that take turns in one slot. */
public final class RunMetrics {
  /** Names of cut families can come from workers, so the number of their series is capped. */
  private static final int MOST_FAMILIES = 40;

  private final MetricRegistry metrics;
  private final List<String> labels;
  private final Set<String> families = new HashSet<>();
  private volatile BoundsSnapshot snapshot = BoundsSnapshot.START;
  private volatile Map<String, Long> cuts = Map.of();

  public RunMetrics(MetricRegistry metrics, String... labels) {
    this.metrics = metrics;
    this.labels = List.of(labels);
    metrics.add(Metric.OBJECTIVE, () -> snapshot.objective().orElse(Double.NaN), labels);
    metrics.add(Metric.BOUND, () -> snapshot.bound().orElse(Double.NaN), labels);
    metrics.add(Metric.GAP, () -> snapshot.gap().orElse(Double.NaN), labels);
    metrics.add(Metric.NODES, () -> (double) snapshot.nodes(), labels);
    metrics.add(Metric.CANDIDATES, () -> (double) snapshot.candidates(), labels);
    metrics.add(Metric.SCENARIO_SOLVES, () -> (double) snapshot.effort().solves(), labels);
  }

  /** Starts over, for another run. */
  public synchronized void reset() {
    snapshot = BoundsSnapshot.START;
    cuts = Map.of();
  }

  /** Takes the latest bounds and counts. The counts of cuts stay when the search has ended. */
  public synchronized void update(BoundsSnapshot latest) {
    snapshot = latest;
    if (!latest.cuts().isEmpty()) {
      cuts = latest.cuts();
      for (String family : cuts.keySet()) {
        if (families.size() < MOST_FAMILIES && families.add(family)) {
          metrics.add(
              Metric.CUTS,
              () -> cuts.getOrDefault(family, 0L).doubleValue(),
              Stream.concat(labels.stream(), Stream.of("family", family)).toArray(String[]::new));
        }
      }
    }
  }
}
