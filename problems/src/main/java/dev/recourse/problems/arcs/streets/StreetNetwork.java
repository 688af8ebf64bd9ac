package dev.recourse.problems.arcs.streets;

import dev.recourse.problems.graph.CostStep;
import dev.recourse.problems.graph.Graph;
import dev.recourse.problems.graph.Ranking;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.stochastic.input.Quoting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network and its fleet. The arrays are shared and never changed.
 *
 * <p>The streets to serve come first, and are called <em>tasks</em>. The <em>arc</em> 2s is the
 * street s as it is listed, and 2s + 1 is the same backwards. To drive along a street without
 * serving it is to <em>deadhead</em>.
 */
public final class StreetNetwork {
  public static final int MOST_JUNCTIONS = 2000;
  public static final int MOST_STREETS = 5000;
  public static final int MOST_TASKS = 2000;

  /** Loads are counted in whole units, of which a vehicle holds fewer than ten to this power. */
  private static final int LOAD_DIGITS = 14;

  public final String name;
  public final List<String> ids;
  public final int junctions;
  public final int depot;
  public final int count;
  public final int tasks;

  /** By street. */
  public final int[] from;

  public final int[] to;
  public final double[] cost;

  /** Between junctions; infinite if there is no way. */
  public final double[][] distance;

  /** By task, in the user's units. */
  public final double[] demand;

  public final double givenCapacity;

  /** The demands and the capacity in whole units, so that sums are exact. */
  public final long[] load;

  public final long capacity;

  /** The user's limit on vehicles, or fewer if some optimal plan is sure to need no more. */
  public final int vehicles;

  public final Graph graph;

  /** By junction: the shortest paths from it. */
  private final ShortestPaths[] paths;

  /** Takes a depot that need not be on any street. */
  public StreetNetwork(
      String name, List<Street> listed, String depotId, double givenCapacity, int mostVehicles) {
    this.name = name;
    this.givenCapacity = givenCapacity;
    List<Street> sorted =
        listed.stream().sorted(Comparator.comparing(street -> !street.required())).toList();
    Map<String, Integer> index = new LinkedHashMap<>();
    ToIntFunction<String> number = id -> index.computeIfAbsent(id, unused -> index.size());
    depot = number.applyAsInt(depotId);
    count = sorted.size();
    tasks = (int) sorted.stream().filter(Street::required).count();
    from = sorted.stream().map(Street::from).mapToInt(number).toArray();
    to = sorted.stream().map(Street::to).mapToInt(number).toArray();
    cost = sorted.stream().mapToDouble(Street::cost).toArray();
    demand = sorted.stream().limit(tasks).mapToDouble(Street::demand).toArray();
    ids = List.copyOf(index.keySet());
    junctions = ids.size();
    graph = new Graph(junctions, from, to);
    paths = new ShortestPaths[junctions];
    Arrays.setAll(paths, source -> ShortestPaths.undirected(graph, source, street -> cost[street]));
    distance = Stream.of(paths).map(tree -> tree.distance).toArray(double[][]::new);

    BigDecimal whole = BigDecimal.valueOf(givenCapacity);
    int shift = LOAD_DIGITS - (whole.precision() - whole.scale());
    long room = whole.movePointRight(shift).longValue();
    long[] fine =
        Arrays.stream(demand)
            .mapToLong(
                amount ->
                    amount > givenCapacity
                        ? room + 1
                        : BigDecimal.valueOf(amount).movePointRight(shift).longValue())
            .toArray();
    long unit = Math.max(1, Arrays.stream(fine).reduce(0, CostStep::divisor));
    load = Arrays.stream(fine).map(amount -> amount / unit).toArray();
    capacity = Math.max(1, Math.min(room / unit, totalLoad()));
    // Two routes that fit into one vehicle can be joined at no cost.
    vehicles = (int) Math.min(Math.min(mostVehicles, tasks), 2 * totalLoad() / (capacity + 1) + 1);
  }

  /** Returns the same network with its costs divided by a unit. */
  public StreetNetwork withCostsIn(double unit) {
    if (unit == 1) {
      return this;
    }
    List<Street> listed = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double amount = k < tasks ? demand[k] : 0;
      listed.add(new Street(ids.get(from[k]), ids.get(to[k]), cost[k] / unit, amount, k < tasks));
    }
    return new StreetNetwork(name, listed, ids.get(depot), givenCapacity, vehicles);
  }

  public int tail(int arc) {
    return arc % 2 == 0 ? from[arc / 2] : to[arc / 2];
  }

  public int head(int arc) {
    return tail(arc ^ 1);
  }

  public long totalLoad() {
    return Arrays.stream(load).sum();
  }

  /** Returns the fewest vehicles that hold a load. Any task takes one. */
  public long vehiclesFor(long amount) {
    return Math.max(1, (amount + capacity - 1) / capacity);
  }

  /** Returns the cost of serving, which is the same in every plan. */
  public double serviceCost() {
    return Arrays.stream(cost, 0, tasks).sum();
  }

  /** Returns the cost of a vehicle for each task, which no plan exceeds. */
  public double mostCost() {
    return serviceCost()
        + IntStream.range(0, tasks)
            .mapToDouble(task -> distance[depot][from[task]] + distance[depot][to[task]])
            .sum();
  }

  /** Returns a step of which every plan's cost is a multiple, or zero. */
  public double costStep() {
    return CostStep.of(() -> Arrays.stream(cost));
  }

  /** Returns the mean distance from a junction to the two ends of a task. */
  public double reach(int junction, int task) {
    return (distance[junction][from[task]] + distance[junction][to[task]]) / 2;
  }

  /** Returns twice the mean distance between the ends of one task and those of another. */
  public double apart(int task, int other) {
    return reach(from[task], other) + reach(to[task], other);
  }

  /** Returns for each task at most {@code most} others, the nearest first. */
  public int[][] nearestTasks(int most) {
    return Ranking.nearest(most, tasks, task -> other -> apart(task, other));
  }

  /** Returns the streets of a shortest path. */
  public List<Integer> path(int start, int end) {
    return paths[start].pathTo(end, graph);
  }

  /** Returns why no plan exists, if a simple check shows that. */
  public Optional<String> whyInfeasible() {
    for (int task = 0; task < tasks; task++) {
      String street =
          "the street from %s to %s"
              .formatted(Quoting.quote(ids.get(from[task])), Quoting.quote(ids.get(to[task])));
      if (Double.isInfinite(distance[depot][from[task]])) {
        return Optional.of(
            street + " cannot be reached from the depot " + Quoting.quote(ids.get(depot)));
      }
      if (demand[task] > givenCapacity) {
        return Optional.of(
            "%s has a demand of %s, and a vehicle holds %s"
                .formatted(street, Quoting.plain(demand[task]), Quoting.plain(givenCapacity)));
      }
    }
    return tasks > 0 && vehiclesFor(totalLoad()) > vehicles
        ? Optional.of(
            "the total demand needs %s vehicles, and the limit is %s"
                .formatted(vehiclesFor(totalLoad()), vehicles))
        : Optional.empty();
  }

  /** Returns the mean cost of a street, or zero if there is none. */
  public double meanCost() {
    return Arrays.stream(cost).average().orElse(0);
  }
}
