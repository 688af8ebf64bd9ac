package dev.recourse.problems.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A blossom, or 2-matching, inequality. A tour crosses the border of a set of nodes H, the
 * <em>handle</em>, an even number of times. So for an odd set F of edges on that border, the
 * <em>teeth</em>, x(δ(H) − F) + |F| − x(F) ≥ 1.
 */
public record Blossom(BitSet handle, BitSet teeth) {
  /**
   * Returns violated blossoms. The separation is exact (Letchford, Reinelt and Theis, 2008): a best
   * handle is a component of the fractional edges, or a cut of that component's Gomory-Hu tree
   * under the weights min(x, 1 − x).
   */
  public static List<Blossom> violated(FractionalTour point, double leastViolation) {
    IntPredicate isFractional = edge -> point.x[edge] < 1 - FractionalTour.ZERO;
    List<Blossom> found = new ArrayList<>();
    for (BitSet component : point.components(isFractional)) {
      int[] members = component.stream().toArray();
      if (members.length == 1) {
        continue;
      }
      Optional<Blossom> whole = withHandle(point, component, leastViolation);
      if (whole.isPresent()) {
        found.add(whole.get());
        continue;
      }
      MaximumFlow graph = new MaximumFlow(members.length, point.x.length);
      for (int edge = 0; edge < point.x.length; edge++) {
        if (isFractional.test(edge) && component.get(point.from[edge])) {
          graph.addEdge(
              Arrays.binarySearch(members, point.from[edge]),
              Arrays.binarySearch(members, point.to[edge]),
              Math.min(point.x[edge], 1 - point.x[edge]));
        }
      }
      for (BitSet side : GomoryHuTree.lighterThan(1 - leastViolation, members.length, graph)) {
        BitSet handle = new BitSet();
        side.stream().forEach(node -> handle.set(members[node]));
        withHandle(point, handle, leastViolation).ifPresent(found::add);
      }
    }
    return found;
  }

  /**
   * The best teeth are the border's edges above one half. If their number is even, the edge nearest
   * to one half joins or leaves them.
   */
  private static Optional<Blossom> withHandle(
      FractionalTour point, BitSet handle, double leastViolation) {
    BitSet teeth = new BitSet();
    double leftSide = 0;
    int nearest = -1;
    for (int edge = 0; edge < point.x.length; edge++) {
      if (handle.get(point.from[edge]) != handle.get(point.to[edge])) {
        teeth.set(edge, point.x[edge] > 0.5);
        leftSide += Math.min(point.x[edge], 1 - point.x[edge]);
        if (nearest < 0 || Math.abs(point.x[edge] - 0.5) < Math.abs(point.x[nearest] - 0.5)) {
          nearest = edge;
        }
      }
    }
    if (nearest >= 0 && teeth.cardinality() % 2 == 0) {
      teeth.flip(nearest);
      leftSide += Math.abs(1 - 2 * point.x[nearest]);
    }
    // With one tooth, a subtour constraint is at least as strong.
    return teeth.cardinality() < 3 || leftSide > 1 - leastViolation
        ? Optional.empty()
        : Optional.of(new Blossom(handle, teeth));
  }
}
