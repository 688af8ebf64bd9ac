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
 * Ruin and recreate with strings of tasks (Christiaens and Vanden Berghe, 2020). A vehicle may be
 * overfull, at a price that adapts so that a fair share of the plans met are not.
 */
final class RuinAndRecreate {
  private static final double FIRST_HEAT = 0.4;
  private static final double LAST_HEAT = 0.05;
  private static final int MEAN_REMOVED = 10;
  private static final int LONGEST_STRING = 10;

  /** A place is overlooked with a chance of one in two to this power. */
  private static final int BLINK_HALVINGS = 5;

  private static final int PRICE_STEPS = 100;
  private static final double FEASIBLE_SHARE = 0.25;

  private final DistanceTable metric;
  private final StreetNetwork streets;
  private final long capacity;
  private final SplittableRandom random;
  private final VehicleRoute[] rounds;

  /** The rounds as they were last accepted, and which of them differ. */
  private final VehicleRoute[] kept;

  private final boolean[] changed;
  private final int[] roundOf;
  private final int[] loose;
  private final double[] keys;
  private int looseCount;
  private double price;

  RuinAndRecreate(DistanceTable metric, long capacity, int vehicles, SplittableRandom random) {
    this.metric = metric;
    this.capacity = capacity;
    this.random = random;
    streets = metric.streets;
    rounds =
        Stream.generate(() -> new VehicleRoute(metric, streets.tasks))
            .limit(vehicles)
            .toArray(VehicleRoute[]::new);
    kept =
        Stream.generate(() -> new VehicleRoute(metric, streets.tasks))
            .limit(vehicles)
            .toArray(VehicleRoute[]::new);
    changed = new boolean[vehicles];
    roundOf = new int[streets.tasks];
    loose = new int[streets.tasks];
    keys = new double[streets.tasks];
    price = 2 * metric.stride * streets.tasks / (double) Math.max(1, streets.totalLoad());
  }

  /**
   * Returns the best plan within the capacity that is met from some lists of tasks, which may be
   * too many.
   */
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
      for (VehicleRoute round : rounds) {
        cost += round.cost;
        excess += excess(round.load);
      }
      if (excess == 0 && cost < bestCost) {
        bestCost = cost;
        best = Stream.of(rounds).map(VehicleRoute::route).toList();
      }
      double heat =
          metric.stride
              * FIRST_HEAT
              * StrictMath.pow(LAST_HEAT / FIRST_HEAT, (double) step / (steps + 1));
      boolean accepted =
          (double) cost + price * (double) excess
              < current - heat * StrictMath.log(random.nextDouble());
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
      for (VehicleRoute round : rounds) {
        current += round.cost + price * (double) excess(round.load);
      }
    }
    return bestCost == Long.MAX_VALUE ? Optional.empty() : Optional.of(FleetPlan.of(streets, best));
  }

  private long excess(long load) {
    return Math.max(0, load - capacity);
  }

  private void load(List<int[]> start) {
    looseCount = 0;
    for (int k = 0; k < rounds.length; k++) {
      int[] tasks = k < start.size() ? start.get(k) : new int[0];
      System.arraycopy(tasks, 0, rounds[k].tasks, 0, tasks.length);
      rounds[k].size = tasks.length;
      rounds[k].refresh();
      changed[k] = true;
    }
    start.stream()
        .skip(rounds.length)
        .flatMapToInt(Arrays::stream)
        .forEach(task -> loose[looseCount++] = task);
    recreate();
  }

  private void settle(boolean accepted) {
    for (int k = 0; k < rounds.length; k++) {
      if (changed[k]) {
        changed[k] = false;
        if (accepted) {
          kept[k].copy(rounds[k]);
          claim(k);
        } else {
          rounds[k].copy(kept[k]);
          claim(k);
        }
      }
    }
  }

  private void claim(int round) {
    for (int place = 0; place < rounds[round].size; place++) {
      roundOf[rounds[round].tasks[place]] = round;
    }
  }

  private void ruin() {
    looseCount = 0;
    int[] near = metric.near[random.nextInt(streets.tasks)];
    boolean crossed =
        random.nextInt(8) == 0 && cross(near[0], near[random.nextInt(Math.min(near.length, 8))]);
    int used = 0;
    for (VehicleRoute round : rounds) {
      used += round.size > 0 ? 1 : 0;
    }
    int longest = Math.max(2, Math.min(LONGEST_STRING, streets.tasks / used));
    int strings = 1 + random.nextInt(Math.max(1, 4 * MEAN_REMOVED / (1 + longest) - 1));
    for (int k = 0, last = -1; k < near.length && strings > 0; k++) {
      int round = roundOf[near[k]];
      // Long routes pass a place more than once, so they may lose several strings.
      if (round >= 0
          && (!changed[round] || ((crossed || used < 4) && (round != last || used == 1)))) {
        cutOut(round, near[k], longest);
        strings--;
        last = round;
      }
    }
  }

  private void cutOut(int index, int task, int longest) {
    VehicleRoute round = rounds[index];
    int length = 1 + random.nextInt(Math.min(longest, round.size));
    int spared =
        length > 1 && length < round.size && random.nextBoolean()
            ? 1 + random.nextInt(round.size - length)
            : 0;
    int span = length + spared;
    int place = round.placeOf(task);
    int first =
        random.nextInt(Math.max(0, place - span + 1), Math.min(place, round.size - span) + 1);
    int sparedFrom = spared == 0 ? first : first + 1 + random.nextInt(length - 1);
    int size = first;
    for (int k = first; k < round.size; k++) {
      int other = round.tasks[k];
      if (k >= first + span || (k >= sparedFrom && k < sparedFrom + spared)) {
        round.tasks[size++] = other;
      } else {
        loose[looseCount++] = other;
        roundOf[other] = -1;
      }
    }
    round.size = size;
    round.refresh();
    changed[index] = true;
  }

  /**
   * Swaps the tails of two routes after two near tasks, or reverses the stretch between them within
   * one.
   */
  private boolean cross(int task, int other) {
    VehicleRoute one = rounds[roundOf[task]];
    VehicleRoute two = rounds[roundOf[other]];
    int first = roundOf[task];
    int second = roundOf[other];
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
    return true;
  }

  private static void reverse(VehicleRoute round, int first, int last) {
    for (int low = first, high = last; low < high; low++, high--) {
      int task = round.tasks[low];
      round.tasks[low] = round.tasks[high];
      round.tasks[high] = task;
    }
  }

  private void recreate() {
    order();
    for (int k = 0; k < looseCount; k++) {
      int task = loose[k];
      double best = Double.POSITIVE_INFINITY;
      int bestRound = 0;
      int bestPlace = 0;
      boolean sawEmpty = false;
      long blinks = -1;
      for (int halving = 0; halving < BLINK_HALVINGS; halving++) {
        blinks &= random.nextLong();
      }
      for (int turn = 0, index = random.nextInt(rounds.length);
          turn < rounds.length;
          turn++, index = index + 1 == rounds.length ? 0 : index + 1) {
        VehicleRoute round = rounds[index];
        double fine =
            price * (double) (excess(round.load + streets.load[task]) - excess(round.load));
        if (fine < best && (round.size > 0 || !sawEmpty)) {
          sawEmpty |= round.size == 0;
          int place = round.bestPlace(task, Long.rotateLeft(blinks, 7 * index));
          if (fine + round.detour < best) {
            best = fine + round.detour;
            bestRound = index;
            bestPlace = place;
          }
        }
      }
      rounds[bestRound].insert(task, bestPlace);
      changed[bestRound] = true;
    }
  }

  /** Puts the loose tasks in random order, or the largest, the farthest or the nearest first. */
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
