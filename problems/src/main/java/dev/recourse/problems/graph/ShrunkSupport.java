package dev.recourse.problems.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The support of a {@link FractionalTour}, in which two nodes are merged whenever the edges between
 * them make up half of the degree of each. Moving either to the other's side of a cut then does not
 * raise the cut's weight, so a violated subtour constraint remains if there was one. The root is
 * never merged.
 */
public final class ShrunkSupport {
  /** The merged node that holds the root alone. */
  public static final int ROOT = 0;

  public final int nodes;

  private final List<BitSet> members = new ArrayList<>();
  private final double[] visit;
  private final int[] nodeOf;
  private final Map<Integer, Double> weights;

  public ShrunkSupport(FractionalTour point) {
    int count = point.nodes();
    UnionFind merged = new UnionFind(count);
    Map<Integer, Double> joined;
    do {
      joined = joined(point, merged);
    } while (merge(point, merged, joined));
    weights = joined;
    nodeOf = new int[count];
    Arrays.fill(nodeOf, -1);
    visit = new double[count];
    for (int step = 0; step < count; step++) {
      int member = (point.root + step) % count;
      int leader = merged.of(member);
      if (step == 0 || point.isUsed(member)) {
        if (nodeOf[leader] < 0) {
          nodeOf[leader] = members.size();
          members.add(new BitSet(count));
        }
        members.get(nodeOf[leader]).set(member);
        visit[nodeOf[leader]] = Math.max(visit[nodeOf[leader]], point.y[member]);
      }
    }
    nodes = members.size();
  }

  /** Returns the shrunk graph as a flow network, with room for one more edge at each node. */
  public MaximumFlow flows() {
    MaximumFlow flows = new MaximumFlow(nodes, weights.size() + nodes);
    weights.forEach(
        (pair, weight) ->
            flows.addEdge(nodeOf[pair / nodeOf.length], nodeOf[pair % nodeOf.length], weight));
    return flows;
  }

  /** Returns the greatest y among the members of a merged node. */
  public double visit(int node) {
    return visit[node];
  }

  /** Returns the merged nodes other than the root. */
  public int[] mostVisitedFirst() {
    return Ranking.least(nodes, IntStream.range(1, nodes), node -> -visit[node]);
  }

  public BitSet members(BitSet someNodes) {
    BitSet all = new BitSet(nodeOf.length);
    someNodes.stream().forEach(node -> all.or(members.get(node)));
    return all;
  }

  /** Returns the weight between each two merged nodes, by a number for the pair. */
  private static Map<Integer, Double> joined(FractionalTour point, UnionFind merged) {
    Map<Integer, Double> joined = new LinkedHashMap<>();
    for (int edge = 0; edge < point.x.length; edge++) {
      int one = merged.of(point.from[edge]);
      int other = merged.of(point.to[edge]);
      if (one != other) {
        joined.merge(
            Math.min(one, other) * point.nodes() + Math.max(one, other),
            point.x[edge],
            Double::sum);
      }
    }
    return joined;
  }

  /**
   * Makes one pass over the edges, and returns whether it merged any nodes. During the pass a
   * weight may be too low or a degree too high, which only delays a merge until the next pass.
   */
  private static boolean merge(
      FractionalTour point, UnionFind merged, Map<Integer, Double> joined) {
    double[] degree = new double[point.nodes()];
    joined.forEach(
        (pair, weight) -> {
          degree[pair / point.nodes()] += weight;
          degree[pair % point.nodes()] += weight;
        });
    boolean any = false;
    for (Map.Entry<Integer, Double> edge : joined.entrySet()) {
      int one = merged.of(edge.getKey() / point.nodes());
      int other = merged.of(edge.getKey() % point.nodes());
      double twice = 2 * edge.getValue();
      if (one != point.root
          && other != point.root
          && twice >= Math.max(degree[one], degree[other]) - FractionalTour.ZERO
          && merged.join(one, other)) {
        degree[merged.of(one)] = degree[one] + degree[other] - twice;
        any = true;
      }
    }
    return any;
  }
}
