package dev.recourse.problems.arcs.streets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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

  /** Returns the cheapest of the routes for each set of tasks that one of them serves. */
  public static Map<BitSet, int[]> cheapestByTasks(StreetNetwork streets, Stream<int[]> routes) {
    Map<BitSet, int[]> cheapest = new LinkedHashMap<>();
    for (int[] route : routes.toList()) {
      BitSet tasks = new BitSet();
      Arrays.stream(route).forEach(arc -> tasks.set(arc / 2));
      cheapest.merge(
          tasks, route, (one, other) -> cost(streets, one) <= cost(streets, other) ? one : other);
    }
    return cheapest;
  }

  public static long load(StreetNetwork streets, int[] route) {
    return Arrays.stream(route).mapToLong(arc -> streets.load[arc / 2]).sum();
  }

  /** Returns why the plan is infeasible, if it is. */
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
