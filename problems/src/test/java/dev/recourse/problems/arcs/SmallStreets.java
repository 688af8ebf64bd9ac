package dev.recourse.problems.arcs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.Street;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Small networks, with loops, parallel streets, zero demands and zero costs, and their optima by
 * enumeration.
 */
public final class SmallStreets {
  private SmallStreets() {}

  public static StreetNetwork create(long seed, int mostTasks) {
    Random random = new Random(seed * 7919 + 1);
    int junctions = 2 + random.nextInt(7);
    int tasks = seed % 5 == 0 ? random.nextInt(mostTasks + 1) : mostTasks;
    int count = Math.max(tasks, junctions - 1) + random.nextInt(4);
    double unit = random.nextInt(4) == 0 ? 0.37 : 1;
    List<int[]> ends = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      ends.add(
          k < junctions - 1
              ? new int[] {random.nextInt(k + 1), k + 1}
              : new int[] {random.nextInt(junctions), random.nextInt(junctions)});
    }
    Collections.shuffle(ends, random);
    List<Street> listed = new ArrayList<>();
    int total = 0;
    for (int k = 0; k < count; k++) {
      int demand = k < tasks ? random.nextInt(10) : 0;
      total += demand;
      listed.add(
          new Street(
              "" + ends.get(k)[0],
              "" + ends.get(k)[1],
              unit * random.nextInt(12),
              demand,
              k < tasks));
    }
    int capacity = 9 + random.nextInt(10);
    return new StreetNetwork(
        "small",
        listed,
        "0",
        capacity,
        random.nextInt(3) == 0
            ? Math.max(1, (total + capacity - 1) / capacity)
            : Integer.MAX_VALUE);
  }

  /** Returns the least cost over all ways to share out, order and direct the tasks, or infinity. */
  static double optimum(StreetNetwork streets) {
    double[] alone = new double[1 << streets.tasks];
    Arrays.fill(alone, Double.POSITIVE_INFINITY);
    extend(streets, distances(streets), 0, streets.depot, 0, 0, alone);
    double[] least = alone.clone();
    for (int vehicles = 2; vehicles <= streets.vehicles; vehicles++) {
      for (int set = least.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          least[set] = Math.min(least[set], alone[part] + least[set ^ part]);
        }
      }
    }
    return least[least.length - 1];
  }

  /**
   * Drives the walks street by street, checks that they serve each task once, and returns their
   * cost.
   */
  static double recost(StreetNetwork streets, FleetPlan plan) {
    List<Integer> served = new ArrayList<>();
    double cost = 0;
    assertThat(plan.routes().size()).isLessThanOrEqualTo(streets.vehicles);
    for (int[] route : plan.routes()) {
      int at = streets.depot;
      double load = 0;
      for (int step : DeadheadWalks.of(streets, route)) {
        int street = step / 2;
        assertThat(at).isIn(streets.from[street], streets.to[street]);
        at = streets.from[street] + streets.to[street] - at;
        cost += streets.cost[street];
        if (step % 2 == 1) {
          served.add(street);
          load += streets.demand[street];
        }
      }
      assertThat(at).isEqualTo(streets.depot);
      assertThat(load).isLessThanOrEqualTo(streets.givenCapacity);
    }
    assertThat(served)
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, streets.tasks).boxed().toList());
    return cost;
  }

  private static void extend(
      StreetNetwork streets,
      double[][] distance,
      int set,
      int at,
      double load,
      double cost,
      double[] alone) {
    alone[set] = Math.min(alone[set], cost + distance[at][streets.depot]);
    for (int task = 0; task < streets.tasks; task++) {
      if ((set >> task & 1) == 0 && load + streets.demand[task] <= streets.givenCapacity) {
        for (int start : new int[] {streets.from[task], streets.to[task]}) {
          extend(
              streets,
              distance,
              set | 1 << task,
              streets.from[task] + streets.to[task] - start,
              load + streets.demand[task],
              cost + distance[at][start] + streets.cost[task],
              alone);
        }
      }
    }
  }

  private static double[][] distances(StreetNetwork streets) {
    double[][] distance = new double[streets.junctions][streets.junctions];
    for (int source = 0; source < streets.junctions; source++) {
      double[] row = distance[source];
      Arrays.fill(row, Double.POSITIVE_INFINITY);
      row[source] = 0;
      for (int turn = 0; turn < streets.junctions * streets.count; turn++) {
        int street = turn % streets.count;
        row[streets.to[street]] =
            Math.min(row[streets.to[street]], row[streets.from[street]] + streets.cost[street]);
        row[streets.from[street]] =
            Math.min(row[streets.from[street]], row[streets.to[street]] + streets.cost[street]);
      }
    }
    return distance;
  }
}
