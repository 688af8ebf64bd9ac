package dev.recourse.problems.arcs;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import dev.recourse.problems.plans.RouteFormat;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Shows a plan as the walk of each vehicle. */
record FleetPlanFormat(StreetNetwork streets) implements PlanFormat {
  @Override
  public ResultPart describe(SparseVector plan) {
    List<int[]> routes = VehicleAssignment.plan(streets, plan).routes();
    List<List<Integer>> walks =
        routes.stream().map(route -> DeadheadWalks.of(streets, route)).toList();
    Function<String, Object> inJson =
        RouteFormat.placesInJson(walks.stream().flatMap(steps -> junctions(steps).stream()));
    List<Object> served = new ArrayList<>();
    List<Object> vehicles = new ArrayList<>();
    ResultPart part = ResultPart.NONE;
    for (int index = 0; index < routes.size(); index++) {
      int[] route = routes.get(index);
      List<Integer> steps = walks.get(index);
      List<Object> walk = junctions(steps).stream().map(inJson).toList();
      List<Object> servedStreets = new ArrayList<>();
      StringBuilder text = new StringBuilder().append(walk.get(0));
      for (int step = 0; step < steps.size(); step++) {
        boolean serves = DeadheadWalks.serves(steps.get(step));
        text.append(serves ? " => " : " -> ").append(walk.get(step + 1));
        if (serves) {
          servedStreets.add(walk.subList(step, step + 2));
        }
      }
      double load = load(route);
      double cost = FleetPlan.cost(streets, route);
      served.add(servedStreets);
      ResultPart vehicle = ResultPart.NONE.withField("load", load).withField("cost", cost);
      vehicles.add(vehicle.withField("walk", walk).fields());
      String figures = "load " + Quoting.rounded(load) + ", cost " + Quoting.rounded(cost);
      part = part.withLine("Vehicle " + vehicles.size(), figures + ": " + text);
    }
    part = part.withField("routes", served).withField("vehicles", vehicles);
    return routes.isEmpty()
        ? part.withLine("Vehicles", "none is needed")
        : part.withLine("", "(=> serves a street, and -> only drives along it)");
  }

  @Override
  public ResultPart describe(SparseVector plan, Distribution scenarios, int count) {
    double cost = VehicleAssignment.plan(streets, plan).cost();
    double chance = RandomDemands.overflowChance(streets, plan, scenarios, count);
    return RouteFormat.withFigures(
        describe(plan), Map.of("plannedCost", cost, "overflowChance", chance));
  }

  /** Returns every junction that a vehicle passes, from the depot and back. */
  private List<String> junctions(List<Integer> steps) {
    return IntStream.concat(
            IntStream.of(streets.depot), Arrays.stream(DeadheadWalks.junctions(streets, steps)))
        .mapToObj(streets.ids::get)
        .toList();
  }

  /** Adds the demands as decimals, so that 0.1 and 0.2 make 0.3. */
  private double load(int[] route) {
    return Arrays.stream(route)
        .mapToObj(arc -> BigDecimal.valueOf(streets.demand[arc / 2]))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }
}
