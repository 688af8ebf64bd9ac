package dev.recourse.master.jobs;

import dev.recourse.proto.v1.Reading;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.ArrayList;
import java.util.List;

/** A job's bound and plan over time, thinned as it grows. Safe from any thread. */
final class BoundHistory {
  /** Enough for a chart, and few enough to be stored with every checkpoint. */
  private static final int MOST_READINGS = 400;

  private final List<Reading> readings = new ArrayList<>();
  private double leastSecondsApart = 0.05;

  static Reading reading(BoundsSnapshot snapshot, double seconds) {
    Reading.Builder reading =
        Reading.newBuilder()
            .setSeconds(seconds)
            .setNodes(snapshot.nodes())
            .setScenarioSolves(snapshot.effort().solves());
    snapshot.objective().ifPresent(reading::setObjective);
    snapshot.bound().ifPresent(reading::setBound);
    snapshot.gap().ifPresent(reading::setGap);
    return reading.build();
  }

  /** Adds a reading, unless the last one is recent or has the same plan and bound. */
  synchronized void offer(BoundsSnapshot snapshot, double seconds) {
    Reading last =
        readings.isEmpty() ? Reading.getDefaultInstance() : readings.get(readings.size() - 1);
    if (seconds - last.getSeconds() >= leastSecondsApart) {
      Reading next = reading(snapshot, seconds);
      if (next.getBound() != last.getBound() || next.getObjective() != last.getObjective()) {
        add(next);
      }
    }
  }

  synchronized void add(Reading reading) {
    if (readings.size() >= MOST_READINGS) {
      // Each removal shifts the rest down, so this drops every other reading.
      for (int index = 1; index < readings.size(); index++) {
        readings.remove(index);
      }
      leastSecondsApart = Math.max(leastSecondsApart, reading.getSeconds() / MOST_READINGS);
    }
    readings.add(reading);
  }

  synchronized List<Reading> readings() {
    return List.copyOf(readings);
  }
}
