package dev.recourse.problems.interdiction;

import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes the recourse by path searches, each of which serves all trips to one destination. A
 * strengthened cut is the deeper of the LP's cut and the step inequality.
 */
final class EvaderOracle implements RecourseOracle {
  /** At a plan the two cuts tie up to this rounding error, and the step inequality is taken. */
  private static final double TIE = 1e-12;

  private final List<InterdictionNetwork.Trip> trips;
  private final Distribution scenarios;
  private final SensorGraph arcs;
  private final MostReliablePaths paths;
  private final StepInequalities steps;

  /** By destination: each sensor's coefficient in its row. */
  private final Map<Integer, double[]> reliefs = new HashMap<>();

  private double[] x = new double[0];
  private boolean strengthened;

  /** The destination that the searches have answers for, or −1. */
  private int searched = -1;

  private EvaderOracle(InterdictionNetwork network, Distribution scenarios) {
    this.scenarios = scenarios;
    trips = network.trips();
    arcs = new SensorGraph(network);
    paths = new MostReliablePaths(arcs);
    steps = new StepInequalities(arcs);
  }

  /** Returns a factory of oracles. A mean of trips is no trip, so it is left to the LP. */
  static OracleFactory maker(InterdictionNetwork network) {
    return new OracleFactory() {
      @Override
      public RecourseOracle make(TwoStageModel model) {
        return new EvaderOracle(network, model.distribution());
      }

      @Override
      public boolean takesMeans() {
        return false;
      }
    };
  }

  @Override
  public void setAnyCandidate() {
    double[] everywhere = new double[arcs.sensors];
    Arrays.fill(everywhere, 1);
    setCandidate(everywhere, false);
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    if (strengthen != strengthened || !Arrays.equals(candidate, x)) {
      x = candidate;
      strengthened = strengthen;
      searched = -1;
    }
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    InterdictionNetwork.Trip trip = trips.get(scenarios.outcome(scenario, 0));
    if (trip.destination() != searched) {
      searched = trip.destination();
      paths.search(searched, x, reliefs.computeIfAbsent(searched, this::relief));
      if (strengthened) {
        steps.search(searched, x);
      }
    }
    double relaxed = paths.chance(trip.origin());
    double stepped = strengthened ? steps.value(trip.origin()) : Double.NEGATIVE_INFINITY;
    if (stepped >= relaxed * (1 - TIE)) {
      steps.addSlope(trip.origin(), weight, slope);
      return stepped;
    }
    paths.addSlope(trip.origin(), weight, slope);
    return relaxed;
  }

  private double[] relief(int destination) {
    paths.searchOpen(destination);
    double[] relief = new double[arcs.sensors];
    Arrays.setAll(relief, arc -> (arcs.open[arc] - arcs.watched[arc]) * paths.chance(arcs.to[arc]));
    return relief;
  }
}
