package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.graph.GomoryHuTree;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * 2-matching inequalities. A cycle crosses the border of a handle H an even number of times, so for
 * an odd set F of edges on it, x(δ(H) − F) + |F| − x(F) ≥ 1. Separation is exact (Letchford,
 * Reinelt and Theis, 2008): a best handle is among the cuts of a Gomory-Hu tree under the weights
 * min(x, 1 − x).
 */
public final class BlossomCuts {
  private BlossomCuts() {}

  public static List<Cut> separate(SupportGraph point, double leastViolation) {
    int[] fractional =
        IntStream.range(0, point.x.length)
            .filter(edge -> point.x[edge] < 1 - SupportGraph.ZERO)
            .toArray();
    UnionFind components = new UnionFind(point.places.count);
    Arrays.stream(fractional).forEach(edge -> components.join(point.from[edge], point.to[edge]));
    List<Cut> cuts = new ArrayList<>();
    for (BitSet component : components.sets()) {
      int[] members = component.stream().toArray();
      if (members.length > 1) {
        MaximumFlow graph = new MaximumFlow(members.length, fractional.length);
        for (int edge : fractional) {
          if (component.get(point.from[edge])) {
            graph.addEdge(
                Arrays.binarySearch(members, point.from[edge]),
                Arrays.binarySearch(members, point.to[edge]),
                Math.min(point.x[edge], 1 - point.x[edge]));
          }
        }
        Optional<Cut> whole = withHandle(point, component, leastViolation);
        whole.ifPresent(cuts::add);
        for (BitSet side :
            whole.isPresent()
                ? List.<BitSet>of()
                : GomoryHuTree.lighterThan(1 - leastViolation, members.length, graph)) {
          BitSet handle = new BitSet();
          side.stream().forEach(node -> handle.set(members[node]));
          withHandle(point, handle, leastViolation).ifPresent(cuts::add);
        }
      }
    }
    return cuts;
  }

  /**
   * The best teeth are the edges above one half, with the one nearest to it changed if they are
   * even.
   */
  private static Optional<Cut> withHandle(
      SupportGraph point, BitSet handle, double leastViolation) {
    BitSet teeth = new BitSet();
    double side = 0;
    int nearest = -1;
    for (int edge = 0; edge < point.x.length; edge++) {
      if (handle.get(point.from[edge]) != handle.get(point.to[edge])) {
        teeth.set(edge, point.x[edge] > 0.5);
        side += Math.min(point.x[edge], 1 - point.x[edge]);
        nearest =
            nearest < 0 || Math.abs(point.x[edge] - 0.5) < Math.abs(point.x[nearest] - 0.5)
                ? edge
                : nearest;
      }
    }
    if (nearest >= 0 && teeth.cardinality() % 2 == 0) {
      teeth.flip(nearest);
      side += Math.abs(1 - 2 * point.x[nearest]);
    }
    // With one tooth, a subtour cut is at least as strong.
    if (teeth.cardinality() < 3 || side > 1 - leastViolation) {
      return Optional.empty();
    }
    EdgeTerms.Builder cut = new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, point.widened(handle));
    teeth.stream().forEach(edge -> cut.edge(point.from[edge], point.to[edge], -2));
    return Optional.of(cut.atLeast(CutFamily.TWO_MATCHING, 1 - teeth.cardinality()));
  }
}
