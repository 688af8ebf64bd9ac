package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.stochastic.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a path starts and ends. */
record PathEnds(int source, int sink) {
  /**
   * Chooses the ends that the user has not given, which are −1. Of the pairs that are the most arcs
   * apart, it takes the farthest by cost, and the first if several tie.
   */
  static Optional<PathEnds> farthest(RoadNetwork roads, int source, int sink) {
    PathEnds best = null;
    double mostHops = 1;
    double mostCost = -1;
    for (int start = Math.max(source, 0);
        start < (source < 0 ? roads.nodes() : source + 1);
        start++) {
      double[] hops = ShortestPaths.directed(roads, start, arc -> 1).distance;
      double[] costs = null;
      for (int end = Math.max(sink, 0); end < (sink < 0 ? roads.nodes() : sink + 1); end++) {
        if (Double.isFinite(hops[end]) && hops[end] >= mostHops) {
          costs =
              costs == null
                  ? ShortestPaths.directed(roads, start, arc -> roads.cost[arc]).distance
                  : costs;
          if (hops[end] > mostHops || costs[end] > mostCost) {
            best = new PathEnds(start, end);
            mostHops = hops[end];
            mostCost = costs[end];
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Returns the rows that send one unit of flow along the arcs, whose columns begin at {@code
   * first}. A {@code directColumn} that is not −1 takes flow straight to the sink.
   */
  List<Constraint> flowRows(RoadNetwork roads, String prefix, int first, int directColumn) {
    List<Constraint> rows = new ArrayList<>();
    for (int node = 0; node < roads.nodes(); node++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int arc : roads.touching[node]) {
        terms.add(first + arc, roads.from[arc] == node ? 1 : -1);
      }
      int supply = node == source ? 1 : node == sink ? -1 : 0;
      if (directColumn >= 0) {
        terms.add(directColumn, supply);
      }
      rows.add(Constraint.equalTo(prefix + roads.places.get(node), terms.build(), supply));
    }
    return rows;
  }
}
