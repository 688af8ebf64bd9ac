package dev.recourse.problems.arcs.cuts;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Exact separation of capacity cuts. Rounding the vehicles up adds less than two crossings, so a
 * violated set has a {@link Cutset#slack} below two. That slack is a cut in a flow network, and the
 * sets below the limit are listed by deciding one junction after another, with the maximum flow as
 * the bound.
 */
final class ExactCapacitySeparation {
  /** This many cuts move the LP so far that a longer search would be wasted. */
  private static final int ENOUGH = 20;

  private final StreetNetwork streets;
  private final Cutset set;
  private final MaximumFlow flows;
  private final int sink;
  private final int[] order;
  private final List<BitSet> violated = new ArrayList<>();
  private int stepsLeft;

  /** Searches. It finds a violated set if there is one, unless it runs out of steps. */
  ExactCapacitySeparation(StreetNetwork streets, double[] deadheading, int steps) {
    this.streets = streets;
    stepsLeft = steps;
    set = new Cutset(streets, deadheading);
    sink = streets.junctions;
    flows = new MaximumFlow(sink + 1, 2 * sink + streets.count);
    double[] share = new double[sink];
    for (int task = 0; task < streets.tasks; task++) {
      share[streets.from[task]] += part(task);
      share[streets.to[task]] += part(task);
    }
    // Without its limit, the edge 2j forces the junction j into the set, and 2j + 1 forces it out.
    for (int junction = 0; junction < sink; junction++) {
      flows.addEdge(junction, sink, share[junction]);
      flows.addEdge(junction, streets.depot, 0);
    }
    for (int street = 0; street < streets.count; street++) {
      double weight =
          Math.max(0, deadheading[street]) + (street < streets.tasks ? 1 - part(street) : 0);
      if (weight > 0) {
        flows.addEdge(streets.from[street], streets.to[street], weight);
      }
    }
    order =
        Ranking.least(
            sink,
            IntStream.range(0, sink).filter(junction -> junction != streets.depot),
            junction -> streets.distance[streets.depot][junction]);
    decide(
        0,
        Arrays.stream(share).sum()
            + 2
            - CutsetSeparation.LEAST_VIOLATION / 2
            - flows.flow(streets.depot, sink, Double.POSITIVE_INFINITY));
  }

  List<BitSet> violated() {
    return violated;
  }

  private double part(int task) {
    return (double) streets.load[task] / (double) streets.capacity;
  }

  private void decide(int depth, double room) {
    if (depth == order.length) {
      if (set.violation() > CutsetSeparation.LEAST_VIOLATION) {
        violated.add((BitSet) set.members.clone());
      }
      return;
    }
    int junction = order[depth];
    double[] saved = flows.saved();
    for (int outside = 0; outside < 2 && violated.size() < ENOUGH && stepsLeft-- > 0; outside++) {
      flows.restore(saved);
      flows.removeLimit(2 * junction + outside);
      double more = flows.augment(streets.depot, sink, room);
      if (more < room) {
        if (set.has(junction) != (outside == 0)) {
          set.flip(junction);
        }
        decide(depth + 1, room - more);
      }
    }
  }
}
