package dev.recourse.problems.arcs;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.local.ElitePlans;
import dev.recourse.problems.arcs.search.BranchCutAndPrice;
import dev.recourse.problems.arcs.search.OneIndexRelaxation;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.scaling.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Arc routing as a model that brings its own search. */
record ArcRoutingFormulation(StreetNetwork streets, int ngSize, int fleet) implements Formulation {
  /** The shares of a vehicle's capacity that the plans of a shortlist leave free. */
  private static final double[] MARGINS = {
    0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.13, 0.16, 0.2, 0.25, 0.3, 0.4
  };

  private static final int GENERATIONS = 12;

  /** The share of the time that the search for plans leaves for the lower bound. */
  private static final double BOUND_SHARE = 0.3;

  TwoStageModel model() {
    return TwoStageModel.certain(core(List.of()), this);
  }

  CoreModel core(List<Constraint> secondStage) {
    List<Variable> variables = VehicleAssignment.variables(streets);
    return new CoreModel(streets.name, Sense.MIN, 0, variables, secondStage, variables.size(), 0);
  }

  @Override
  public String describe() {
    return "arc routing on %s streets, %s of them to serve, with a capacity of %s"
        .formatted(streets.count, streets.tasks, Quoting.plain(streets.givenCapacity));
  }

  @Override
  public String method() {
    return BranchCutAndPriceMethod.NAME;
  }

  @Override
  public Setup setUp(SearchLimits limits, int threads) {
    return BranchCutAndPrice.setUp(streets.withCostsIn(costUnit()), ngSize, limits, threads);
  }

  @Override
  public double costUnit() {
    return Units.enlarging(Arrays.stream(streets.cost));
  }

  @Override
  public Optional<String> whyInfeasible() {
    return streets.whyInfeasible();
  }

  /** Detours only add to a plan's cost, so a bound for the mean demands holds in every scenario. */
  @Override
  public Shortlist shortlist(SearchLimits limits) {
    double kept = Math.min(Double.MAX_VALUE, BOUND_SHARE * limits.secondsLeft().getAsDouble());
    StopSignal stop = () -> limits.isRaised() || limits.secondsLeft().getAsDouble() < kept;
    List<FleetPlan> plans = new ArrayList<>();
    for (int k = 0; k < MARGINS.length && (k == 0 || !stop.isRaised()); k++) {
      long capacity = (long) Math.ceil((1 - MARGINS[k]) * streets.capacity);
      ElitePlans population = new ElitePlans(streets, capacity, Math.min(fleet, streets.tasks));
      for (int bred = 0; bred < GENERATIONS && (bred == 0 || !stop.isRaised()); bred++) {
        population.breed(stop);
      }
      population.best().ifPresent(plans::add);
    }
    double cost =
        plans.stream().mapToDouble(FleetPlan::cost).min().orElse(Double.POSITIVE_INFINITY);
    double unit = costUnit();
    StreetNetwork scaled = streets.withCostsIn(unit);
    OneIndexRelaxation relaxation = new OneIndexRelaxation(scaled, new CutsetSeparation(scaled));
    return new Shortlist(
        plans.stream().map(plan -> VehicleAssignment.values(streets, plan)).distinct().toList(),
        unit * relaxation.search(() -> cost / unit, limits).progress().bound());
  }

  @Override
  public Optional<String> whyNoStart(SparseVector plan) {
    return flaw(plan);
  }

  @Override
  public double costBeyondCore(SparseVector plan) {
    return VehicleAssignment.plan(streets, plan).cost();
  }

  @Override
  public Optional<String> flaw(SparseVector values) {
    FleetPlan plan = VehicleAssignment.plan(streets, values);
    Optional<String> tooMany = Optional.of("the plan has more than " + fleet + " vehicles");
    return whyInfeasible()
        .or(() -> VehicleAssignment.flaw(streets, values))
        .or(() -> plan.flaw(streets))
        .or(() -> tooMany.filter(unused -> plan.routes().size() > fleet));
  }
}
