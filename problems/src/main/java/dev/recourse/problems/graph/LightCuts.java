package dev.recourse.problems.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds light cuts in a graph in which every node has edges of weight 2 in all, as in a tour.
 *
 * <p>Paths of edges of weight 1 are shrunk first, which keeps a cut below 2 if there is one
 * (Crowder and Padberg, 1980). Each phase of Stoer and Wagner's method (1997) then gives a cut, and
 * one of them is the least. It takes the cube of the nodes that are left.
 */
public final class LightCuts {
  private static final double WHOLE = 1 - 1e-9;

  private LightCuts() {}

  /** Returns one side of some cuts that weigh less than {@code limit}, which is below 2. */
  public static List<BitSet> below(
      double limit, int nodes, int[] from, int[] to, double[] weights) {
    UnionFind connected = new UnionFind(nodes);
    UnionFind shrunk = new UnionFind(nodes);
    for (int edge = 0; edge < from.length; edge++) {
      if (weights[edge] > 1 - WHOLE) {
        connected.join(from[edge], to[edge]);
      }
      if (weights[edge] >= WHOLE) {
        shrunk.join(from[edge], to[edge]);
      }
    }
    List<BitSet> parts = connected.sets();
    if (parts.size() > 1) {
      return parts;
    }
    BitSet[] members = shrunk.sets().toArray(BitSet[]::new);
    int[] place = new int[nodes];
    for (int set = 0; set < members.length; set++) {
      for (int node = members[set].nextSetBit(0);
          node >= 0;
          node = members[set].nextSetBit(node + 1)) {
        place[node] = set;
      }
    }
    double[][] between = new double[members.length][members.length];
    for (int edge = 0; edge < from.length; edge++) {
      between[place[from[edge]]][place[to[edge]]] += weights[edge];
      between[place[to[edge]]][place[from[edge]]] += weights[edge];
    }
    return phases(limit, between, members);
  }

  private static List<BitSet> phases(double limit, double[][] between, BitSet[] members) {
    List<BitSet> cuts = new ArrayList<>();
    int[] order = IntStream.range(0, members.length).toArray();
    double[] pull = new double[members.length];
    for (int alive = members.length; alive > 1; alive--) {
      Arrays.fill(pull, 0);
      for (int placed = 1; placed < alive; placed++) {
        double[] latest = between[order[placed - 1]];
        int best = placed;
        double most = -1;
        for (int index = placed; index < alive; index++) {
          double value = pull[order[index]] + latest[order[index]];
          pull[order[index]] = value;
          if (value > most) {
            most = value;
            best = index;
          }
        }
        int chosen = order[best];
        order[best] = order[placed];
        order[placed] = chosen;
      }
      int last = order[alive - 1];
      int kept = order[alive - 2];
      if (pull[last] < limit) {
        cuts.add((BitSet) members[last].clone());
      }
      members[kept].or(members[last]);
      for (int other = 0; other < members.length; other++) {
        between[kept][other] += between[last][other];
        between[other][kept] = between[kept][other];
      }
    }
    return cuts;
  }
}
