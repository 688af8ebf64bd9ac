package dev.recourse.problems.routing;

import dev.recourse.problems.graph.MaxHeap;
import dev.recourse.problems.routing.RoadNetwork.Arc;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.problems.tsplib.TsplibInstance.Distances;
import dev.recourse.problems.tsplib.TsplibInstance.FixedEdge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes a road network from TSPLIB's places, by joining each to the nearest of those that the file
 * lists before it. Ties go to the earlier place.
 */
final class NearestEdges {
  private NearestEdges() {}

  static RoadNetwork of(TsplibInstance file, int neighbours, ArcEventRule rule, boolean isTour) {
    Distances metric = file.metric().plain();
    Set<FixedEdge> fixed = new LinkedHashSet<>();
    for (FixedEdge edge : isTour ? file.fixedEdges() : List.<FixedEdge>of()) {
      fixed.add(
          new FixedEdge(Math.min(edge.one(), edge.other()), Math.max(edge.one(), edge.other())));
    }
    Set<FixedEdge> edges = new LinkedHashSet<>();
    MaxHeap nearest = new MaxHeap();
    for (int node = 1; node < file.ids().size(); node++) {
      int later = node;
      double[] distances =
          IntStream.range(0, node).mapToDouble(earlier -> metric.between(earlier, later)).toArray();
      nearest.clear();
      IntStream.range(0, node).forEach(earlier -> nearest.add(earlier, -distances[earlier]));
      int count = Math.min(neighbours, node);
      for (int taken = 1; taken < count; taken++) {
        nearest.remove();
      }
      double reach = distances[nearest.remove()];
      IntStream.range(0, node)
          .filter(earlier -> distances[earlier] <= reach)
          .boxed()
          .sorted(Comparator.comparingDouble(earlier -> distances[earlier]))
          .limit(count)
          .forEach(earlier -> edges.add(new FixedEdge(earlier, later)));
    }
    edges.addAll(fixed);
    ToDoubleFunction<FixedEdge> length = edge -> metric.between(edge.one(), edge.other());
    double limit = ArcEventRule.shortUpTo(edges.stream().mapToDouble(length));
    List<Arc> arcs = new ArrayList<>();
    for (FixedEdge edge : edges) {
      double cost = length.applyAsDouble(edge);
      double chance = cost <= limit ? rule.probability() : 0;
      boolean required = fixed.contains(edge);
      arcs.add(new Arc(edge.one(), edge.other(), cost, cost, chance, rule.delay(cost), required));
    }
    return new RoadNetwork(file.name(), file.ids(), arcs);
  }
}
