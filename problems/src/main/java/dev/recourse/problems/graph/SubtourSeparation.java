package dev.recourse.problems.graph;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Exact separation of the subtour constraints x(δ(S)) ≥ 2y(v), for a node v in a set S without the
 * root. It takes one maximum flow from the root to each node of the {@link ShrunkSupport}
 * (Fischetti, Salazar González and Toth, 1998).
 */
public final class SubtourSeparation {
  /** The sets S whose constraint is violated for their most visited node. */
  public final Set<BitSet> violated = new LinkedHashSet<>();

  /** Sets with the root that are crossed less than twice, which need not violate anything. */
  public final Set<BitSet> aroundRoot = new LinkedHashSet<>();

  public SubtourSeparation(FractionalTour point, double leastViolation) {
    ShrunkSupport graph = new ShrunkSupport(point);
    MaximumFlow flows = graph.flows();
    for (int node : graph.mostVisitedFirst()) {
      double flow = flows.flow(ShrunkSupport.ROOT, node, 2 - leastViolation);
      if (flow < 2 - leastViolation) {
        BitSet near = flows.sourceSide(ShrunkSupport.ROOT);
        aroundRoot.add(graph.members(near));
        if (flow < 2 * graph.visit(node) - leastViolation) {
          violated.add(graph.members(flows.sinkSide(node)));
          near.flip(0, graph.nodes);
          violated.add(graph.members(near));
          // The extra edge keeps later flows from finding the same cut.
          flows.addEdge(ShrunkSupport.ROOT, node, 2 - flow);
        }
      }
    }
  }
}
