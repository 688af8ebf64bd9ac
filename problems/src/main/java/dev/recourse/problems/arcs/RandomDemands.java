package dev.recourse.problems.arcs;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The cost of a plan under random demands. A demand is normal, cut off at zero and at the capacity,
 * and becomes known at the start of its street. If it does not fit, the vehicle drives from there
 * to the depot and back, and goes on empty.
 */
final class RandomDemands implements RecourseOracle {
  private static final int MOST_OVERFLOW_SCENARIOS = 100_000;
  private static final double ROUNDING = 1e-12;

  private final StreetNetwork streets;
  private final Distribution scenarios;
  private final double[] demands;
  private FleetPlan plan = new FleetPlan(List.of(), 0);
  private boolean overflowed;

  private RandomDemands(StreetNetwork streets, Distribution scenarios) {
    this.streets = streets;
    this.scenarios = scenarios;
    demands = new double[streets.tasks];
  }

  static TwoStageModel model(ArcRoutingFormulation problem, double spread) {
    StreetNetwork streets = problem.streets();
    List<Constraint> rows = new ArrayList<>();
    List<RandomEntry> entries = new ArrayList<>();
    List<ContinuousEntry> draws = new ArrayList<>();
    for (int task = 0; task < streets.tasks; task++) {
      double mean = streets.demand[task];
      rows.add(Constraint.equalTo("demand_" + (task + 1), SparseVector.EMPTY, mean));
      entries.add(RandomEntry.rightSide(task));
      draws.add(new ContinuousEntry(task, ContinuousEntry.Law.NORMAL, 0, 1, mean, spread * mean));
    }
    OracleFactory oracles =
        OracleFactory.of(false, model -> new RandomDemands(streets, model.distribution()));
    return new TwoStageModel(
        problem.core(rows),
        new Distribution(entries, List.of(), draws),
        Optional.of(oracles),
        Optional.of(problem));
  }

  /** Returns the share of the first scenarios in which some vehicle overflows. */
  static double overflowChance(
      StreetNetwork streets, SparseVector plan, Distribution scenarios, int count) {
    RandomDemands run = new RandomDemands(streets, scenarios);
    run.plan = VehicleAssignment.plan(streets, plan);
    int tried = Math.min(count, MOST_OVERFLOW_SCENARIOS);
    int overflows = 0;
    for (int scenario = 0; scenario < tried; scenario++) {
      run.drive(scenario);
      overflows += run.overflowed ? 1 : 0;
    }
    return (double) overflows / tried;
  }

  @Override
  public void setAnyCandidate() {
    plan = new FleetPlan(List.of(), 0);
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    plan = VehicleAssignment.plan(streets, SparseVector.of(candidate));
  }

  /** There is no slope, since no method asks this model for cuts. */
  @Override
  public double cost(int scenario, double weight, double[] slope) {
    return drive(scenario);
  }

  private double drive(int scenario) {
    scenarios.apply(scenario, demands);
    overflowed = false;
    double cost = plan.cost();
    for (int[] route : plan.routes()) {
      double load = 0;
      for (int arc : route) {
        double demand = Math.max(0, Math.min(streets.givenCapacity, demands[arc / 2]));
        load += demand;
        if (load > streets.givenCapacity * (1 + ROUNDING)) {
          cost += 2 * streets.distance[streets.depot][streets.tail(arc)];
          load = demand;
          overflowed = true;
        }
      }
    }
    return cost;
  }
}
