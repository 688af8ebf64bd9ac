package dev.recourse.problems.routing;

import dev.recourse.problems.graph.MaxHeap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Dijkstra's method from one place. */
final class ShortestPaths {
  final double[] distance;
  private final RoadNetwork roads;
  private final int[] lastArc;

  ShortestPaths(RoadNetwork roads, int source, IntToDoubleFunction length) {
    this.roads = roads;
    distance = new double[roads.nodes()];
    lastArc = new int[roads.nodes()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(lastArc, -1);
    boolean[] done = new boolean[roads.nodes()];
    MaxHeap heap = new MaxHeap();
    distance[source] = 0;
    heap.add(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.remove();
      if (!done[node]) {
        done[node] = true;
        for (int arc : roads.leaving[node]) {
          double reached = distance[node] + length.applyAsDouble(arc);
          if (reached < distance[roads.to[arc]]) {
            distance[roads.to[arc]] = reached;
            lastArc[roads.to[arc]] = arc;
            heap.add(roads.to[arc], -reached);
          }
        }
      }
    }
  }

  /** Returns the arcs of the path to a place, in order. */
  List<Integer> arcsTo(int sink) {
    Deque<Integer> arcs = new ArrayDeque<>();
    for (int arc = lastArc[sink]; arc >= 0; arc = lastArc[roads.from[arc]]) {
      arcs.push(arc);
    }
    return List.copyOf(arcs);
  }
}
