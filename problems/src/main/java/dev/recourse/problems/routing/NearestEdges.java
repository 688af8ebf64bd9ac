package dev.recourse.problems.routing;

import dev.recourse.problems.graph.MaxHeap;
import dev.recourse.problems.tsplib.TsplibInstance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes roads from TSPLIB's places. Each is joined to its nearest earlier ones, the first of
 * equals.
 */
final class NearestEdges {
  private NearestEdges() {}

  static RoadNetwork of(TsplibInstance file, int neighbours, ArcEventRule rule, boolean isTour) {
    Set<TsplibInstance.FixedEdge> fixed =
        file.fixedEdges.stream()
            .filter(edge -> isTour)
            .map(
                edge ->
                    new TsplibInstance.FixedEdge(
                        Math.min(edge.one(), edge.other()), Math.max(edge.one(), edge.other())))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<TsplibInstance.FixedEdge> edges = new LinkedHashSet<>();
    MaxHeap nearest = new MaxHeap();
    for (int node = 1; node < file.ids.size(); node++) {
      int later = node;
      double[] distances =
          IntStream.range(0, node)
              .mapToDouble(earlier -> file.distances.between(earlier, later))
              .toArray();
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
          .forEach(earlier -> edges.add(new TsplibInstance.FixedEdge(earlier, later)));
    }
    edges.addAll(fixed);
    ToDoubleFunction<TsplibInstance.FixedEdge> length =
        edge -> file.distances.between(edge.one(), edge.other());
    double limit = ArcEventRule.shortUpTo(edges.stream().mapToDouble(length));
    List<RoadNetwork.Arc> arcs = new ArrayList<>();
    for (TsplibInstance.FixedEdge edge : edges) {
      double cost = length.applyAsDouble(edge);
      arcs.add(
          new RoadNetwork.Arc(
              edge.one(),
              edge.other(),
              cost,
              cost,
              cost <= limit ? rule.probability() : 0,
              rule.delay(cost),
              fixed.contains(edge)));
    }
    return new RoadNetwork(file.name, file.ids, arcs);
  }
}
