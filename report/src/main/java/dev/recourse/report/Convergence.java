package dev.recourse.report;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.ArrayList;
import java.util.List;

/** A run's best plan and its bound over time, thinned as it grows. */
public final class Convergence {
  private static final int MOST_READINGS = 1000;

  /** A value that is missing is NaN. */
  public record Reading(double seconds, double objective, double bound) {}

  private final List<Reading> readings = new ArrayList<>();

  /** Takes a snapshot, unless it says the same as the last. */
  public void offer(BoundsSnapshot snapshot, double seconds) {
    Reading next =
        new Reading(
            seconds, snapshot.objective().orElse(Double.NaN), snapshot.bound().orElse(Double.NaN));
    Reading last =
        readings.isEmpty()
            ? new Reading(0, Double.NaN, Double.NaN)
            : readings.get(readings.size() - 1);
    if (!next.equals(new Reading(seconds, last.objective, last.bound))) {
      if (readings.size() == MOST_READINGS) {
        for (int index = MOST_READINGS - 2; index > 0; index -= 2) {
          readings.remove(index);
        }
      }
      readings.add(next);
    }
  }

  public List<Reading> readings() {
    return List.copyOf(readings);
  }
}
