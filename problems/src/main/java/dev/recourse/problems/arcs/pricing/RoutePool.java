package dev.recourse.problems.arcs.pricing;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The latest routes found. Pricing them all is far quicker than one more search. */
public final class RoutePool {
  /** This bounds the memory, and the time to price the pool. */
  private static final int CAPACITY = 30_000;

  private final int[][] walks = new int[CAPACITY][];
  private final Set<IntBuffer> held = new HashSet<>();
  private int next;

  public void add(List<Integer> walk) {
    int[] steps = walk.stream().mapToInt(step -> step).toArray();
    if (held.add(IntBuffer.wrap(steps))) {
      if (held.size() > CAPACITY) {
        held.remove(IntBuffer.wrap(walks[next]));
      }
      walks[next] = steps;
      next = (next + 1) % CAPACITY;
    }
  }

  /** Returns the walks that cost less than a limit without the cuts, the cheapest first. */
  public Stream<List<Integer>> cheaperThan(double limit, ReducedCostParts prices) {
    double[] byStep = prices.byStep();
    double[] costs = new double[held.size()];
    List<Integer> cheap = new ArrayList<>();
    for (int k = 0; k < costs.length; k++) {
      double cost = prices.start;
      for (int step : walks[k]) {
        cost += byStep[step];
      }
      costs[k] = cost;
      if (cost < limit) {
        cheap.add(k);
      }
    }
    cheap.sort(Comparator.comparingDouble(k -> costs[k]));
    return cheap.stream().map(k -> Arrays.stream(walks[k]).boxed().toList());
  }
}
