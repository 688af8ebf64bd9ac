package dev.recourse.problems.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Dijkstra's method, with a binary heap. {@link #directed} and {@link #undirected} search a whole
 * graph. A caller whose arcs or lengths are implicit runs the loop itself: after {@link #start}, it
 * offers the arcs of each node that {@link #settleNext} returns to {@link #reach}.
 */
public final class ShortestPaths {
  /** By node: its distance, which is infinite until it is reached. */
  public final double[] distance;

  /** By node: the arc by which it is reached, or −1. */
  public final int[] lastArc;

  private final boolean[] settled;
  private final MaxHeap heap = new MaxHeap();

  public ShortestPaths(int nodes) {
    distance = new double[nodes];
    lastArc = new int[nodes];
    settled = new boolean[nodes];
  }

  public static ShortestPaths directed(Graph graph, int source, IntToDoubleFunction length) {
    return search(graph, graph.leaving, source, length);
  }

  public static ShortestPaths undirected(Graph graph, int source, IntToDoubleFunction length) {
    return search(graph, graph.touching, source, length);
  }

  /** Forgets the last search, and starts one from a source that has a given distance. */
  public void start(int source, double sourceDistance) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(lastArc, -1);
    Arrays.fill(settled, false);
    heap.clear();
    reach(source, sourceDistance, -1);
  }

  /** Returns the nearest node that it has not yet returned, whose distance is now final, or −1. */
  public int settleNext() {
    while (!heap.isEmpty()) {
      int node = heap.remove();
      if (!settled[node]) {
        settled[node] = true;
        return node;
      }
    }
    return -1;
  }

  /** Offers a path to a node, and returns whether it is the shortest so far. */
  public boolean reach(int node, double length, int arc) {
    boolean shorter = length < distance[node] && !settled[node];
    if (shorter) {
      distance[node] = length;
      lastArc[node] = arc;
      heap.add(node, -length);
    }
    return shorter;
  }

  /** Returns the arcs of the path to a node, in order. */
  public List<Integer> pathTo(int sink, Graph graph) {
    Deque<Integer> arcs = new ArrayDeque<>();
    for (int node = sink; lastArc[node] >= 0; node = graph.otherEnd(lastArc[node], node)) {
      arcs.push(lastArc[node]);
    }
    return List.copyOf(arcs);
  }

  private static ShortestPaths search(
      Graph graph, int[][] arcsAt, int source, IntToDoubleFunction length) {
    ShortestPaths paths = new ShortestPaths(graph.nodes());
    paths.start(source, 0);
    for (int node = paths.settleNext(); node >= 0; node = paths.settleNext()) {
      for (int arc : arcsAt[node]) {
        paths.reach(
            graph.otherEnd(arc, node), paths.distance[node] + length.applyAsDouble(arc), arc);
      }
    }
    return paths;
  }
}
