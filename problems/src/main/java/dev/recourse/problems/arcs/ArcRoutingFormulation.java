package dev.recourse.problems.arcs;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.local.ElitePlans;
import dev.recourse.problems.arcs.search.BranchCutAndPrice;
import dev.recourse.problems.arcs.search.OneIndexRelaxation;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Trip;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.scaling.Units;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Arc routing as a model that brings its own search. */
final class ArcRoutingFormulation implements Formulation {
  /** The shares of a vehicle's capacity that the plans of a shortlist leave free. */
  private static final double[] MARGINS = {
    0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.13, 0.16, 0.2, 0.25, 0.3, 0.4
  };

  private static final int GENERATIONS = 12;
  private static final double BOUND_SHARE = 0.3;

  final StreetNetwork streets;
  private final int ngSize;
  private final int fleet;

  ArcRoutingFormulation(StreetNetwork streets, int ngSize, int fleet) {
    this.streets = streets;
    this.ngSize = ngSize;
    this.fleet = fleet;
  }

  TwoStageModel model() {
    return new TwoStageModel(
        core(List.of()),
        new Distribution(List.of(), List.of()),
        Optional.empty(),
        Optional.of(this));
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
      ElitePlans population =
          new ElitePlans(
              streets,
              (long) Math.ceil((1 - MARGINS[k]) * streets.capacity),
              Math.min(fleet, streets.tasks));
      for (int generation = 0;
          generation < GENERATIONS && (generation == 0 || !stop.isRaised());
          generation++) {
        population.breed(stop);
      }
      population.best().ifPresent(plans::add);
    }
    double cost =
        plans.stream().mapToDouble(FleetPlan::cost).min().orElse(Double.POSITIVE_INFINITY);
    double unit = costUnit();
    StreetNetwork scaled = streets.withCostsIn(unit);
    return new Shortlist(
        plans.stream().map(plan -> VehicleAssignment.values(streets, plan)).distinct().toList(),
        unit
            * new OneIndexRelaxation(scaled, new CutsetSeparation(scaled))
                .search(() -> cost / unit, limits)
                .progress()
                .bound());
  }

  @Override
  public List<String> stops(SparseVector plan) {
    return List.of();
  }

  @Override
  public Optional<String> flaw(SparseVector values) {
    FleetPlan plan = VehicleAssignment.plan(streets, values);
    return whyInfeasible()
        .or(() -> VehicleAssignment.flaw(streets, values))
        .or(() -> plan.flaw(streets))
        .or(
            () ->
                Optional.of("the plan has more than " + fleet + " vehicles")
                    .filter(unused -> plan.routes().size() > fleet));
  }

  @Override
  public Map<String, Double> figures(SparseVector plan, Distribution scenarios, int count) {
    return Map.of(
        "plannedCost",
        VehicleAssignment.plan(streets, plan).cost(),
        "overflowChance",
        RandomDemands.overflowChance(streets, plan, scenarios, count));
  }

  @Override
  public Optional<List<Trip>> trips(SparseVector plan) {
    return Optional.of(
        VehicleAssignment.plan(streets, plan).routes().stream().map(this::trip).toList());
  }

  private Trip trip(int[] route) {
    List<Integer> walk = DeadheadWalks.of(streets, route);
    return new Trip(
        IntStream.concat(
                IntStream.of(streets.depot), Arrays.stream(DeadheadWalks.junctions(streets, walk)))
            .mapToObj(streets.ids::get)
            .toList(),
        IntStream.rangeClosed(1, walk.size())
            .filter(step -> DeadheadWalks.serves(walk.get(step - 1)))
            .boxed()
            .toList(),
        Arrays.stream(route)
            .mapToObj(arc -> BigDecimal.valueOf(streets.demand[arc / 2]))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue(),
        FleetPlan.cost(streets, route));
  }
}
