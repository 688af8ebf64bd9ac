package dev.recourse.master.jobs;

import dev.recourse.proto.v1.Reading;
import dev.recourse.stochastic.solve.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A job's bound and plan over time, thinned as it grows. Safe from any thread. */
final class History {
  private static final int MOST_READINGS = 400;

  private List<Reading> readings = new ArrayList<>();
  private double step = 0.05;

  static Reading reading(Standing standing, double seconds) {
    Reading.Builder reading =
        Reading.newBuilder()
            .setSeconds(seconds)
            .setNodes(standing.nodes())
            .setScenarioSolves(standing.effort().solves());
    standing.objective().ifPresent(reading::setObjective);
    standing.bound().ifPresent(reading::setBound);
    standing.gap().ifPresent(reading::setGap);
    return reading.build();
  }

  /** Takes a standing, unless the last one is recent or says the same. */
  synchronized void offer(Standing standing, double seconds) {
    Reading last =
        readings.isEmpty() ? Reading.getDefaultInstance() : readings.get(readings.size() - 1);
    if (seconds - last.getSeconds() >= step) {
      Reading next = reading(standing, seconds);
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
