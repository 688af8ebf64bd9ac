package dev.recourse.problems.routing;

import dev.recourse.stochastic.model.RecourseOracle;
import java.util.Arrays;

/**
 * Computes the penalty for missing the deadline, without an LP. Summed over scenarios, its cut says
 * that the penalty is at least the overrun in those in which the candidate is late. That is the
 * subset cut of Verweij and others, which holds everywhere and is tight at the candidate.
 */
final class LatenessOracle implements RecourseOracle {
  private final DeadlineRecourse deadline;
  private final ArcEvents events;
  private final double[] time;
  private final double[] delay;

  /** The candidate's arcs, and what a delay on each adds to its time. */
  private final long[] used;

  private final double[] extra;
  private double overrun;

  /** The weight of the late scenarios, whose undelayed times {@link #completeSlope} adds. */
  private double lateWeight;

  LatenessOracle(DeadlineRecourse deadline, DeadlineRecourse.Times times) {
    this.deadline = deadline;
    events = times.events;
    time = times.time;
    delay = times.delay;
    used = new long[events.words];
    extra = new double[time.length];
  }

  @Override
  public void setAnyCandidate() {
    setCandidate(new double[time.length], false);
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    Arrays.fill(used, 0);
    overrun = -deadline.time();
    for (int arc = 0; arc < time.length; arc++) {
      if (candidate[arc] != 0) {
        ArcEvents.set(used, arc);
        extra[arc] = candidate[arc] * delay[arc];
        overrun += candidate[arc] * time[arc];
      }
    }
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    long[] delayed = events.of(scenario);
    double late = overrun;
    for (int word = 0; word < delayed.length; word++) {
      for (long bits = delayed[word] & used[word]; bits != 0; bits &= bits - 1) {
        late += extra[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    if (late <= 0) {
      return 0;
    }
    double rate = weight * deadline.penalty();
    lateWeight += rate;
    for (int word = 0; word < delayed.length && rate != 0; word++) {
      for (long bits = delayed[word]; bits != 0; bits &= bits - 1) {
        int arc = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        slope[arc] += rate * delay[arc];
      }
    }
    return deadline.penalty() * late;
  }

  @Override
  public void completeSlope(double[] slope) {
    for (int arc = 0; arc < time.length; arc++) {
      slope[arc] += lateWeight * time[arc];
    }
    lateWeight = 0;
  }
}
