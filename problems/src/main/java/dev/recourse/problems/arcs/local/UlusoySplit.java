package dev.recourse.problems.arcs.local;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Cuts an order of all tasks into the cheapest routes, in the best directions (Ulusoy, 1985). */
final class UlusoySplit {
  private UlusoySplit() {}

  /**
   * Returns each route's tasks, the heaviest route first. A task that fits no vehicle gets one to
   * itself.
   */
  static List<int[]> of(StreetNetwork streets, long capacity, int[] order) {
    double[][] distance = streets.distance;
    double[] least = new double[order.length + 1];
    int[] cut = new int[least.length];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (int first = 0; first < order.length; first++) {
      long load = 0;
      int from = streets.depot;
      int to = streets.depot;
      double atFrom = least[first];
      double atTo = least[first];
      for (int last = first; last < order.length; last++) {
        int task = order[last];
        load += streets.load[task];
        if (load > capacity && last > first) {
          break;
        }
        double forwards =
            Math.min(
                atFrom + distance[from][streets.from[task]],
                atTo + distance[to][streets.from[task]]);
        atFrom =
            Math.min(
                atFrom + distance[from][streets.to[task]], atTo + distance[to][streets.to[task]]);
        atTo = forwards;
        from = streets.from[task];
        to = streets.to[task];
        double total =
            Math.min(atFrom + distance[from][streets.depot], atTo + distance[to][streets.depot]);
        if (total < least[last + 1]) {
          least[last + 1] = total;
          cut[last + 1] = first;
        }
      }
    }
    List<int[]> routes = new ArrayList<>();
    for (int end = order.length; end > 0; end = cut[end]) {
      routes.add(Arrays.copyOfRange(order, cut[end], end));
    }
    routes.sort(
        Comparator.comparingLong(
            route -> -Arrays.stream(route).mapToLong(task -> streets.load[task]).sum()));
    return routes;
  }
}
