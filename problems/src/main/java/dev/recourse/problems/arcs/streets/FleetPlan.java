package dev.recourse.problems.arcs.streets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The arcs that each vehicle serves, in order. Shortest paths join them. No route is empty. */
public record FleetPlan(List<int[]> routes, double cost) {
  public static FleetPlan of(StreetNetwork streets, List<int[]> routes) {
    return new FleetPlan(
        routes.stream().filter(route -> route.length > 0).toList(),
        routes.stream().mapToDouble(route -> cost(streets, route)).sum());
  }

  public static double cost(StreetNetwork streets, int[] route) {
    double cost = 0;
    int at = streets.depot;
    for (int arc : route) {
      cost += streets.distance[at][streets.tail(arc)] + streets.cost[arc / 2];
      at = streets.head(arc);
    }
    return cost + streets.distance[at][streets.depot];
  }

  public static long load(StreetNetwork streets, int[] route) {
    return Arrays.stream(route).mapToLong(arc -> streets.load[arc / 2]).sum();
  }

  /** Returns why it is not allowed, if it is not. */
  public Optional<String> flaw(StreetNetwork streets) {
    if (routes.stream().mapToInt(route -> route.length).sum() != streets.tasks
        || routes.stream().flatMapToInt(Arrays::stream).map(arc -> arc / 2).distinct().count()
            != streets.tasks) {
      return Optional.of("the plan does not serve each street once");
    }
    return routes.stream().anyMatch(route -> load(streets, route) > streets.capacity)
        ? Optional.of("a vehicle of the plan carries more than the capacity")
        : Optional.empty();
  }
}
