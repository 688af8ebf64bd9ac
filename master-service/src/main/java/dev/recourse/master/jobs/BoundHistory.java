package dev.recourse.master.jobs;

import dev.recourse.proto.v1.Reading;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A job's bound and plan over time, thinned as it grows. Safe from any thread. */
final class BoundHistory {
  private static final int MOST_READINGS = 400;

  private List<Reading> readings = new ArrayList<>();
  private double step = 0.05;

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

  /** Takes a standing, unless the last one is recent or says the same. */
  synchronized void offer(BoundsSnapshot snapshot, double seconds) {
    Reading last =
        readings.isEmpty() ? Reading.getDefaultInstance() : readings.get(readings.size() - 1);
    if (seconds - last.getSeconds() >= step) {
      Reading next = reading(snapshot, seconds);
      if (next.getBound() != last.getBound() || next.getObjective() != last.getObjective()) {
        add(next);
      }
    }
  }

  synchronized void add(Reading reading) {
    if (readings.size() >= MOST_READINGS) {
      readings =
          new ArrayList<>(
              IntStream.range(0, readings.size())
                  .filter(index -> index % 2 == 0)
                  .mapToObj(readings::get)
                  .toList());
      step = Math.max(step, reading.getSeconds() / MOST_READINGS);
    }
    readings.add(reading);
  }

  synchronized List<Reading> readings() {
    return List.copyOf(readings);
  }
}
