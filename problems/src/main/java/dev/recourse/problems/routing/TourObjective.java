package dev.recourse.problems.routing;

import dev.recourse.engine.Tolerances;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The objective of a changing set of edges over equally likely scenarios, for local search. It
 * keeps the time in each scenario, so costing a move takes one pass over those.
 *
 * <p>The objective is convex, so its slopes bound what a move can gain, and most moves need not be
 * costed. The edge number −k stands for a missing edge between places that are k edges apart. It
 * costs more than k whole tours, which leads the search to real edges.
 */
final class TourObjective {
  /** More scenarios would slow every move, and a sample guides the search as well. */
  private static final int MOST_SCENARIOS = 4000;

  private static final SampleKey SAMPLE = new SampleKey(1, 0, 2000, 1);

  private final DeadlineRecourse deadline;
  private final Risk risk;
  private final double[] cost;
  private final double[] time;
  private final double[] delay;
  private final double missingCost;

  /** By edge: the scenarios that delay it, as a list and as bits. */
  private final int[][] delayedIn;

  private final long[][] delayedBits;

  /** The time is the sum of the usual times and of a scenario's delays. */
  private final double[] delays;

  private double usualTime;
  private double edgeCost;

  /** The penalty is a weighted sum of the overruns of these: the deadline and CVaR's threshold. */
  private final double[] limits;

  private final double[] weights;
  private final long[][] lateBits;
  private final int[] lateCount;
  private final double[] slopes;
  private final int[] slopeVersions;
  private int version;

  private TourObjective(
      DeadlineRecourse deadline, DeadlineRecourse.Times times, int scenarios, Risk risk) {
    this.deadline = deadline;
    this.risk = risk;
    time = times.time;
    delay = times.delay;
    RoadNetwork roads = deadline.roads();
    double tail = risk.isNeutral() ? 0 : risk.tailWeight();
    weights =
        Arrays.stream(risk.isNeutral() ? new double[] {1} : new double[] {1 - risk.weight(), tail})
            .map(share -> share * deadline.penalty() / scenarios)
            .toArray();
    double dearest =
        IntStream.range(0, time.length)
            .mapToDouble(edge -> roads.cost[edge] + deadline.penalty() * (time[edge] + delay[edge]))
            .max()
            .orElse(0);
    missingCost = 1 + roads.nodes() * dearest;
    cost =
        IntStream.range(0, time.length)
            .mapToDouble(
                edge -> roads.cost[edge] - (roads.arcs.get(edge).required() ? missingCost : 0))
            .toArray();
    int words = (scenarios + Long.SIZE - 1) / Long.SIZE;
    delayedBits = new long[time.length][words];
    for (int scenario = 0; scenario < scenarios; scenario++) {
      BitSet delayed = BitSet.valueOf(times.events.of(scenario));
      for (int edge = delayed.nextSetBit(0); edge >= 0; edge = delayed.nextSetBit(edge + 1)) {
        ArcEvents.set(delayedBits[edge], scenario);
      }
    }
    delayedIn =
        Stream.of(delayedBits)
            .map(bits -> BitSet.valueOf(bits).stream().toArray())
            .toArray(int[][]::new);
    delays = new double[scenarios];
    limits = new double[weights.length];
    Arrays.fill(limits, deadline.time());
    lateBits = new long[weights.length][words];
    lateCount = new int[weights.length];
    slopes = new double[time.length];
    slopeVersions = new int[time.length];
  }

  /** Takes the model's own scenarios if they are few and equally likely, and else a sample. */
  static TourObjective of(DeadlineRecourse deadline, TwoStageModel model, Risk risk) {
    Distribution all = model.distribution();
    boolean own =
        model.scenarios() <= MOST_SCENARIOS
            && IntStream.range(0, model.scenarios())
                    .mapToDouble(all::probability)
                    .distinct()
                    .count()
                == 1;
    TwoStageModel seen = own ? model : model.over(all.sampled(SAMPLE));
    return new TourObjective(deadline, deadline.times(seen), seen.scenarios(), risk);
  }

  /** Returns how far rounding may move the value, as missing edges come and go. */
  double noise() {
    return Tolerances.NOISE * missingCost * deadline.roads().nodes();
  }

  void clear() {
    Arrays.fill(delays, 0);
    usualTime = 0;
    edgeCost = 0;
  }

  /** Adds an edge with a sign of 1, or takes it out with −1. */
  void change(int edge, int sign) {
    edgeCost += sign * (edge < 0 ? -edge * missingCost : cost[edge]);
    if (edge >= 0) {
      usualTime += sign * time[edge];
      double extra = sign * delay[edge];
      for (int scenario : delayedIn[edge]) {
        delays[scenario] += extra;
      }
    }
  }

  double value() {
    double value = edgeCost;
    for (int term = 0; term < limits.length; term++) {
      double slack = limits[term] - usualTime;
      double sum = 0;
      for (double each : delays) {
        // Twice the overrun, without a branch that would be mispredicted half of the time.
        sum += each - slack + Math.abs(each - slack);
      }
      value += weights[term] * sum / 2;
    }
    return risk.isNeutral()
        ? value
        : value + risk.weight() * deadline.penalty() * (limits[1] - limits[0]);
  }

  /** Moves CVaR's threshold to the best one for the edges as they are. */
  void fitThreshold() {
    if (!risk.isNeutral()) {
      limits[1] =
          Math.max(
              limits[0],
              usualTime + ScenarioCostVector.equallyLikely(delays.clone()).threshold(risk));
    }
  }

  /** Makes {@link #slope} refer to the present set of edges. */
  void linearise() {
    version++;
    for (int term = 0; term < limits.length; term++) {
      double slack = limits[term] - usualTime;
      long[] late = lateBits[term];
      Arrays.fill(late, 0);
      lateCount[term] = 0;
      for (int scenario = 0; scenario < delays.length; scenario++) {
        long bit = Double.doubleToRawLongBits(slack - delays[scenario]) >>> 63;
        late[scenario >>> 6] |= bit << scenario;
        lateCount[term] += (int) bit;
      }
    }
  }

  double slope(int edge) {
    if (edge < 0) {
      return -edge * missingCost;
    }
    if (slopeVersions[edge] != version) {
      slopeVersions[edge] = version;
      slopes[edge] = cost[edge];
      for (int term = 0; term < limits.length; term++) {
        int both = 0;
        for (int word = 0; word < lateBits[term].length && delayedIn[edge].length > 0; word++) {
          both += Long.bitCount(lateBits[term][word] & delayedBits[edge][word]);
        }
        slopes[edge] += weights[term] * (lateCount[term] * time[edge] + both * delay[edge]);
      }
    }
    return slopes[edge];
  }
}
