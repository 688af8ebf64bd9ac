package dev.recourse.problems.graph;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Gomory-Hu tree, by Gusfield's method: it holds a minimum cut between every two nodes. */
public final class GomoryHuTree {
  private GomoryHuTree() {}

  /** Returns one side of each of the tree's cuts that weighs less than {@code limit}. */
  public static List<BitSet> lighterThan(double limit, int nodes, MaximumFlow graph) {
    int[] parent = new int[nodes];
    double[] weight = new double[nodes];
    for (int node = 1; node < nodes; node++) {
      int other = parent[node];
      weight[node] = graph.flow(node, other, Double.POSITIVE_INFINITY);
      BitSet side = graph.sourceSide(node);
      for (int member = side.nextSetBit(1); member >= 0; member = side.nextSetBit(member + 1)) {
        if (member != node && parent[member] == other) {
          parent[member] = node;
        }
      }
      if (other != 0 && side.get(parent[other])) {
        parent[node] = parent[other];
        parent[other] = node;
        double swapped = weight[other];
        weight[other] = weight[node];
        weight[node] = swapped;
      }
    }
    BitSet[] below = Stream.generate(BitSet::new).limit(nodes).toArray(BitSet[]::new);
    for (int node = 1; node < nodes; node++) {
      for (int above = node; above != 0; above = parent[above]) {
        below[above].set(node);
      }
    }
    return IntStream.range(1, nodes)
        .filter(node -> weight[node] < limit)
        .mapToObj(node -> below[node])
        .toList();
  }
}
