package dev.recourse.problems.orienteering.cuts;

import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.UnionFind;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The support, with nodes merged wherever the edges between two carry half of each one's degree. A
 * cut that parts them can take both in without growing, so no violated subtour cut is lost. The
 * start stays by itself.
 */
public final class ShrunkSupport {
  static final int ROOT = 0;

  /** How many there are. */
  public final int nodes;

  private final List<BitSet> members = new ArrayList<>();
  private final double[] visit;
  private final int[] nodeOf;
  private final Map<Integer, Double> weights;

  public ShrunkSupport(SupportGraph point) {
    int count = point.places.count;
    UnionFind merged = new UnionFind(count);
    Map<Integer, Double> joined;
    do {
      joined = joined(point, merged);
    } while (merge(point.places, merged, joined));
    weights = joined;
    nodeOf = new int[count];
    Arrays.fill(nodeOf, -1);
    visit = new double[count];
    for (int step = 0; step < count; step++) {
      int place = (point.places.start + step) % count;
      int leader = merged.of(place);
      if (step == 0 || point.isUsed(place)) {
        if (nodeOf[leader] < 0) {
          nodeOf[leader] = members.size();
          members.add(new BitSet(count));
        }
        members.get(nodeOf[leader]).set(place);
        visit[nodeOf[leader]] = Math.max(visit[nodeOf[leader]], point.y[place]);
      }
    }
    nodes = members.size();
  }

  /** Returns the graph, with room for an edge more at each node. */
  public MaximumFlow flows() {
    MaximumFlow flows = new MaximumFlow(nodes, weights.size() + nodes);
    weights.forEach(
        (pair, weight) ->
            flows.addEdge(nodeOf[pair / nodeOf.length], nodeOf[pair % nodeOf.length], weight));
    return flows;
  }

  /** Returns the greatest y in a node. */
  public double visit(int node) {
    return visit[node];
  }

  /** Returns the nodes but the start's, which is zero. */
  public List<Integer> mostVisitedFirst() {
    return IntStream.range(1, nodes)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -visit[node]))
        .toList();
  }

  public BitSet places(BitSet someNodes) {
    BitSet places = new BitSet(nodeOf.length);
    someNodes.stream().forEach(node -> places.or(members.get(node)));
    return places;
  }

  private static Map<Integer, Double> joined(SupportGraph point, UnionFind merged) {
    Map<Integer, Double> joined = new LinkedHashMap<>();
    for (int edge = 0; edge < point.x.length; edge++) {
      int one = merged.of(point.from[edge]);
      int other = merged.of(point.to[edge]);
      if (one != other) {
        joined.merge(EdgeTerms.key(point.places, one, other), point.x[edge], Double::sum);
      }
    }
    return joined;
  }

  /** Within a pass a weight may be too low and a degree too high, which only puts a merge off. */
  private static boolean merge(Places places, UnionFind merged, Map<Integer, Double> joined) {
    double[] degree = new double[places.count];
    joined.forEach(
        (pair, weight) -> {
          degree[pair / places.count] += weight;
          degree[pair % places.count] += weight;
        });
    boolean any = false;
    for (Map.Entry<Integer, Double> edge : joined.entrySet()) {
      int one = merged.of(edge.getKey() / places.count);
      int other = merged.of(edge.getKey() % places.count);
      double twice = 2 * edge.getValue();
      if (one != places.start
          && other != places.start
          && twice >= Math.max(degree[one], degree[other]) - SupportGraph.ZERO
          && merged.join(one, other)) {
        degree[merged.of(one)] = degree[one] + degree[other] - twice;
        any = true;
      }
    }
    return any;
  }
}
