package dev.recourse.report;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.ArrayList;
import java.util.List;

/** A run's best plan and its bound over time, thinned as it grows. */
public final class Convergence {
  /** A plot has fewer pixels across than this. */
  private static final int MOST_READINGS = 1000;

  /** The best plan's value and the bound at one time. A value that is missing is NaN. */
  public record Reading(double seconds, double objective, double bound) {}

  private final List<Reading> readings = new ArrayList<>();
  private Reading last = new Reading(0, Double.NaN, Double.NaN);

  /** Adds a reading if the plan or the bound has changed. A full list drops every other one. */
  public void offer(BoundsSnapshot snapshot, double seconds) {
    Reading next =
        new Reading(
            seconds, snapshot.objective().orElse(Double.NaN), snapshot.bound().orElse(Double.NaN));
    if (!next.equals(new Reading(seconds, last.objective, last.bound))) {
      last = next;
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
