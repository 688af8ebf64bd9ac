package dev.recourse.problems.arcs.local;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Ruin and recreate under simulated annealing (Christiaens and Vanden Berghe, 2020). A step removes
 * <em>strings</em> of consecutive tasks, and inserts each task where it adds least. A vehicle may
 * be overfull, at a price that adapts so that a share of the plans met are feasible.
 */
final class RuinAndRecreate {
  /** Temperatures are in units of {@link DistanceTable#stride}, so they suit any costs. */
  private static final double FIRST_TEMPERATURE = 0.4;

  private static final double LAST_TEMPERATURE = 0.05;
  private static final int MEAN_REMOVED = 10;
  private static final int LONGEST_STRING = 10;

  /** For variety, an insertion skips a position with a chance of one in two to this power. */
  private static final int BLINK_HALVINGS = 5;

  private static final int PRICE_STEPS = 100;
  private static final double FEASIBLE_SHARE = 0.25;

  private final DistanceTable table;
  private final StreetNetwork streets;
  private final long capacity;
  private final SplittableRandom random;
  private final VehicleRoute[] routes;

  /** The routes as they were last accepted, and which of them differ. */
  private final VehicleRoute[] kept;

  private final boolean[] changed;
  private final int[] routeOf;
  private final int[] loose;
  private final double[] keys;
  private int looseCount;
  private double price;

  RuinAndRecreate(DistanceTable table, long capacity, int vehicles, SplittableRandom random) {
    this.table = table;
    this.capacity = capacity;
    this.random = random;
    streets = table.streets;
    routes = new VehicleRoute[vehicles];
    kept = new VehicleRoute[vehicles];
    Arrays.setAll(routes, unused -> new VehicleRoute(table));
    Arrays.setAll(kept, unused -> new VehicleRoute(table));
    changed = new boolean[vehicles];
    routeOf = new int[streets.tasks];
    loose = new int[streets.tasks];
    keys = new double[streets.tasks];
    price = 2 * table.stride * streets.tasks / (double) Math.max(1, streets.totalLoad());
  }

  /** Returns the best feasible plan met from a start, which may have too many routes. */
  Optional<FleetPlan> improve(List<int[]> start, int steps, StopSignal stop) {
    load(start);
    double current = Double.POSITIVE_INFINITY;
    long bestCost = Long.MAX_VALUE;
    List<int[]> best = List.of();
    int feasible = 0;
    boolean fits = false;
    for (int step = 0;
        step <= steps && (step % PRICE_STEPS > 0 || step == 0 || !stop.isRaised());
        step++) {
      if (step > 0) {
        ruin();
        recreate();
      }
      long cost = 0;
      long excess = 0;
      for (VehicleRoute route : routes) {
        cost += route.cost;
        excess += excess(route.load);
      }
      if (excess == 0 && cost < bestCost) {
        bestCost = cost;
        best = Stream.of(routes).map(VehicleRoute::arcs).toList();
      }
      double temperature =
          table.stride
              * FIRST_TEMPERATURE
              * StrictMath.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, (double) step / (steps + 1));
      boolean accepted =
          (double) cost + price * (double) excess
              < current - temperature * StrictMath.log(random.nextDouble());
      settle(accepted);
      fits = accepted ? excess == 0 : fits;
      feasible += fits ? 1 : 0;
      if (step % PRICE_STEPS == PRICE_STEPS - 1) {
        price =
            Math.max(
                1e-15,
                Math.min(1e15, price * (feasible < FEASIBLE_SHARE * PRICE_STEPS ? 1.15 : 0.9)));
        feasible = 0;
      }
      current = 0;
      for (VehicleRoute route : routes) {
        current += route.cost + price * (double) excess(route.load);
      }
    }
    return bestCost == Long.MAX_VALUE ? Optional.empty() : Optional.of(FleetPlan.of(streets, best));
  }

  private long excess(long load) {
    return Math.max(0, load - capacity);
  }

  private void load(List<int[]> start) {
    looseCount = 0;
    for (int k = 0; k < routes.length; k++) {
      int[] tasks = k < start.size() ? start.get(k) : new int[0];
      System.arraycopy(tasks, 0, routes[k].tasks, 0, tasks.length);
      routes[k].size = tasks.length;
      routes[k].refresh();
      changed[k] = true;
    }
    start.stream()
        .skip(routes.length)
        .flatMapToInt(Arrays::stream)
        .forEach(task -> loose[looseCount++] = task);
    recreate();
  }

  private void settle(boolean accepted) {
    for (int k = 0; k < routes.length; k++) {
      if (changed[k]) {
        changed[k] = false;
        if (accepted) {
          kept[k].copy(routes[k]);
        } else {
          routes[k].copy(kept[k]);
        }
        claim(k);
      }
    }
  }

  private void claim(int route) {
    for (int place = 0; place < routes[route].size; place++) {
      routeOf[routes[route].tasks[place]] = route;
    }
  }

  private void ruin() {
    looseCount = 0;
    int[] near = table.near[random.nextInt(streets.tasks)];
    boolean crossed = random.nextInt(8) == 0;
    if (crossed) {
      cross(near[0], near[random.nextInt(Math.min(near.length, 8))]);
    }
    int used = 0;
    for (VehicleRoute route : routes) {
      used += route.size > 0 ? 1 : 0;
    }
    int longest = Math.max(2, Math.min(LONGEST_STRING, streets.tasks / used));
    int strings = 1 + random.nextInt(Math.max(1, 4 * MEAN_REMOVED / (1 + longest) - 1));
    for (int k = 0, last = -1; k < near.length && strings > 0; k++) {
      int route = routeOf[near[k]];
      // Long routes pass a place more than once, so they may lose several strings.
      if (route >= 0
          && (!changed[route] || ((crossed || used < 4) && (route != last || used == 1)))) {
        cutOut(route, near[k], longest);
        strings--;
        last = route;
      }
    }
  }

  private void cutOut(int index, int task, int longest) {
    VehicleRoute route = routes[index];
    int length = 1 + random.nextInt(Math.min(longest, route.size));
    int spared =
        length > 1 && length < route.size && random.nextBoolean()
            ? 1 + random.nextInt(route.size - length)
            : 0;
    int span = length + spared;
    int place = route.placeOf(task);
    int first =
        random.nextInt(Math.max(0, place - span + 1), Math.min(place, route.size - span) + 1);
    int sparedFrom = spared == 0 ? first : first + 1 + random.nextInt(length - 1);
    int size = first;
    for (int k = first; k < route.size; k++) {
      int other = route.tasks[k];
      if (k >= first + span || (k >= sparedFrom && k < sparedFrom + spared)) {
        route.tasks[size++] = other;
      } else {
        loose[looseCount++] = other;
        routeOf[other] = -1;
      }
    }
    route.size = size;
    route.refresh();
    changed[index] = true;
  }

  /** Swaps the tails of two tasks' routes, or in one route reverses the stretch between them. */
  private void cross(int task, int other) {
    VehicleRoute one = routes[routeOf[task]];
    VehicleRoute two = routes[routeOf[other]];
    int first = routeOf[task];
    int second = routeOf[other];
    if (first == second) {
      int here = one.placeOf(task);
      int there = one.placeOf(other);
      reverse(one, Math.min(here, there) + 1, Math.max(here, there));
    } else {
      if (random.nextBoolean()) {
        reverse(two, 0, two.size - 1);
      }
      int here = one.placeOf(task) + 1;
      int there = two.placeOf(other);
      int tail = one.size - here;
      System.arraycopy(two.tasks, there, one.tasks, here, two.size - there);
      System.arraycopy(kept[first].tasks, here, two.tasks, there, tail);
      one.size = here + two.size - there;
      two.size = there + tail;
      two.refresh();
      claim(first);
      claim(second);
    }
    one.refresh();
    changed[first] = true;
    changed[second] = true;
  }

  private static void reverse(VehicleRoute route, int first, int last) {
    for (int low = first, high = last; low < high; low++, high--) {
      int task = route.tasks[low];
      route.tasks[low] = route.tasks[high];
      route.tasks[high] = task;
    }
  }

  private void recreate() {
    order();
    for (int k = 0; k < looseCount; k++) {
      int task = loose[k];
      double best = Double.POSITIVE_INFINITY;
      int bestRoute = 0;
      int bestPlace = 0;
      boolean sawEmpty = false;
      long blinks = -1;
      for (int halving = 0; halving < BLINK_HALVINGS; halving++) {
        blinks &= random.nextLong();
      }
      for (int turn = 0, index = random.nextInt(routes.length);
          turn < routes.length;
          turn++, index = index + 1 == routes.length ? 0 : index + 1) {
        VehicleRoute route = routes[index];
        double penalty =
            price * (double) (excess(route.load + streets.load[task]) - excess(route.load));
        if (penalty < best && (route.size > 0 || !sawEmpty)) {
          sawEmpty |= route.size == 0;
          int place = route.bestPlace(task, Long.rotateLeft(blinks, 7 * index));
          if (penalty + route.detour < best) {
            best = penalty + route.detour;
            bestRoute = index;
            bestPlace = place;
          }
        }
      }
      routes[bestRoute].insert(task, bestPlace);
      changed[bestRoute] = true;
    }
  }

  /** Sorts the removed tasks at random, or the largest, the farthest or the nearest first. */
  private void order() {
    int kind = random.nextInt(11);
    for (int k = 0; k < looseCount; k++) {
      int task = loose[k];
      double key =
          kind < 4
              ? random.nextDouble()
              : kind < 8
                  ? random.nextDouble() - (double) streets.load[task]
                  : (kind < 10 ? -1 : 1) * streets.reach(streets.depot, task);
      int place = k;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        loose[place] = loose[place - 1];
      }
      keys[place] = key;
      loose[place] = task;
    }
  }
}
