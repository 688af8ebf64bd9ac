package dev.recourse.problems.arcs.pricing;

import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The neighbourhoods that define <em>ng-routes</em> (Baldacci, Mingozzi and Roberti, 2011). To
 * price only routes that serve no task twice is slow. An ng-route remembers a task that it has
 * served only while each junction that it passes has the task in its neighbourhood, and may then
 * serve it again. That forbids the short cycles, which are those that the LP wants. A task of no
 * load is never forgotten, or routes could be endless.
 */
public final class NgNeighbourhoods {
  /** A neighbourhood may gain only this many tasks, since each can double the labels. */
  private static final int GROWTH = 12;

  final BitSet[] remembered;

  /** By street: whether reduced costs have shown that no better plan deadheads along it. */
  final boolean[] closed;

  private final StreetNetwork streets;
  private final int[] room;

  public NgNeighbourhoods(StreetNetwork streets, int size) {
    this.streets = streets;
    closed = new boolean[streets.count];
    remembered = new BitSet[streets.junctions];
    Arrays.setAll(remembered, junction -> nearTasks(junction, size));
    room = new int[streets.junctions];
    Arrays.fill(room, GROWTH);
  }

  private BitSet nearTasks(int junction, int size) {
    BitSet near = new BitSet();
    for (int task :
        Ranking.least(
            size, IntStream.range(0, streets.tasks), other -> streets.reach(junction, other))) {
      near.set(task);
    }
    IntStream.range(0, streets.tasks)
        .filter(
            task ->
                streets.load[task] == 0
                    || streets.from[task] == junction
                    || streets.to[task] == junction)
        .forEach(near::set);
    return near;
  }

  public boolean allows(List<Integer> walk) {
    BitSet memory = new BitSet();
    int at = streets.depot;
    for (int step : walk) {
      int street = DeadheadWalks.street(step);
      if (DeadheadWalks.serves(step)) {
        if (memory.get(street)) {
          return false;
        }
        memory.set(street);
      } else if (closed[street]) {
        return false;
      }
      at = streets.graph.otherEnd(street, at);
      memory.and(remembered[at]);
    }
    return true;
  }

  /** Widens neighbourhoods to forbid a walk's shortest repeat, and returns whether it could. */
  public boolean forbid(List<Integer> walk) {
    int[] junctions = DeadheadWalks.junctions(streets, walk);
    for (int span = 1; span < walk.size(); span++) {
      for (int first = 0; first + span < walk.size(); first++) {
        int step = walk.get(first);
        if (DeadheadWalks.serves(step) && walk.get(first + span) == step) {
          int task = DeadheadWalks.street(step);
          int[] forgetful =
              Arrays.stream(junctions, first, first + span)
                  .filter(junction -> !remembered[junction].get(task))
                  .distinct()
                  .toArray();
          if (Arrays.stream(forgetful).allMatch(junction -> room[junction] > 0)) {
            for (int junction : forgetful) {
              remembered[junction].set(task);
              room[junction]--;
            }
            return true;
          }
        }
      }
    }
    return false;
  }
}
