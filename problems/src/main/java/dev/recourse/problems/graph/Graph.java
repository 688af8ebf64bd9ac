package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Numbered edges between numbered nodes. An edge may be read as an arc from its first end to its
 * second. The arrays are shared and never changed.
 */
public class Graph {
  /** By edge: its two ends. */
  public final int[] from;

  public final int[] to;

  /** By node, in order: the arcs that leave it, that enter it, and both (a loop twice). */
  public final int[][] leaving;

  public final int[][] entering;
  public final int[][] touching;

  public Graph(int nodes, int[] from, int[] to) {
    this.from = from;
    this.to = to;
    leaving = byNode(nodes, from);
    entering = byNode(nodes, to);
    touching = byNode(nodes, from, to);
  }

  public final int nodes() {
    return touching.length;
  }

  public final int otherEnd(int edge, int node) {
    return from[edge] + to[edge] - node;
  }

  /** Returns the connected components under the edges that pass a test. */
  public final List<BitSet> components(IntPredicate isKept) {
    UnionFind joined = new UnionFind(nodes());
    IntStream.range(0, from.length)
        .filter(isKept)
        .forEach(edge -> joined.join(from[edge], to[edge]));
    Map<Integer, BitSet> components = new LinkedHashMap<>();
    for (int node = 0; node < nodes(); node++) {
      components.computeIfAbsent(joined.of(node), unused -> new BitSet()).set(node);
    }
    return List.copyOf(components.values());
  }

  private static int[][] byNode(int nodes, int[]... ends) {
    int[] counts = new int[nodes];
    Stream.of(ends).flatMapToInt(Arrays::stream).forEach(node -> counts[node]++);
    int[][] edges = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int edge = ends[0].length - 1; edge >= 0; edge--) {
      for (int[] end : ends) {
        edges[end[edge]][--counts[end[edge]]] = edge;
      }
    }
    return edges;
  }
}
