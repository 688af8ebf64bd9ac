package dev.recourse.problems.arcs.streets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A <em>walk</em> is a route with its deadheading, as steps from the depot. The step 2s + 1 serves
 * the street s, and 2s deadheads along it. Checkpoints hold walks as the tags of columns.
 */
public final class DeadheadWalks {
  private DeadheadWalks() {}

  public static int step(int street, boolean serves) {
    return 2 * street + (serves ? 1 : 0);
  }

  public static int street(int step) {
    return step / 2;
  }

  public static boolean serves(int step) {
    return step % 2 == 1;
  }

  /** Joins served arcs by shortest paths. */
  public static List<Integer> of(StreetNetwork streets, int[] route) {
    List<Integer> walk = new ArrayList<>();
    int at = streets.depot;
    for (int arc : route) {
      streets.path(at, streets.tail(arc)).forEach(street -> walk.add(step(street, false)));
      walk.add(step(arc / 2, true));
      at = streets.head(arc);
    }
    streets.path(at, streets.depot).forEach(street -> walk.add(step(street, false)));
    return walk;
  }

  /** Returns the junction after each step. */
  public static int[] junctions(StreetNetwork streets, List<Integer> walk) {
    int[] junctions = new int[walk.size()];
    for (int k = 0, at = streets.depot; k < junctions.length; k++) {
      at = streets.graph.otherEnd(street(walk.get(k)), at);
      junctions[k] = at;
    }
    return junctions;
  }

  /** Returns the arcs that a walk serves, which may repeat a task. */
  public static int[] route(StreetNetwork streets, List<Integer> walk) {
    int[] junctions = junctions(streets, walk);
    return IntStream.range(0, junctions.length)
        .filter(k -> serves(walk.get(k)))
        .map(
            k ->
                2 * street(walk.get(k)) + (streets.to[street(walk.get(k))] == junctions[k] ? 0 : 1))
        .toArray();
  }

  /** Returns the tasks that a walk serves. */
  public static BitSet tasks(List<Integer> walk) {
    BitSet tasks = new BitSet();
    for (int step : walk) {
      if (serves(step)) {
        tasks.set(street(step));
      }
    }
    return tasks;
  }

  public static boolean repeatsATask(List<Integer> walk) {
    return walk.stream().filter(DeadheadWalks::serves).count() > tasks(walk).cardinality();
  }
}
