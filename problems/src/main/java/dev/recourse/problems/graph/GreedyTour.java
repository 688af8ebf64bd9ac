package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The greedy edge heuristic: it takes edges while they form paths, and then joins the paths. */
public final class GreedyTour {
  private final int[][] joined;
  private final int[] degree;

  /** Takes the edges in order, except those that would close a cycle or be a node's third. */
  public GreedyTour(Graph graph, IntStream edges) {
    joined = new int[graph.nodes()][2];
    degree = new int[graph.nodes()];
    UnionFind paths = new UnionFind(graph.nodes());
    for (int edge : edges.toArray()) {
      int one = graph.from[edge];
      int other = graph.to[edge];
      if (degree[one] < 2 && degree[other] < 2 && paths.join(one, other)) {
        joined[one][degree[one]++] = other;
        joined[other][degree[other]++] = one;
      }
    }
  }

  /**
   * Returns the nodes of all paths, going from {@code origin} to the nearest end of a path, along
   * it, and so on.
   *
   * @param isWanted whether to visit a node that has no edge
   */
  public IntStream order(
      int origin, IntPredicate isWanted, IntFunction<IntToDoubleFunction> distanceFrom) {
    boolean[] taken = new boolean[degree.length];
    IntPredicate isEnd =
        node -> !taken[node] && (degree[node] == 1 || (degree[node] == 0 && isWanted.test(node)));
    IntStream.Builder order = IntStream.builder();
    for (int last = origin; ; ) {
      int[] next =
          Ranking.least(
              1, IntStream.range(0, degree.length).filter(isEnd), distanceFrom.apply(last));
      if (next.length == 0) {
        return order.build();
      }
      while (next.length > 0) {
        last = next[0];
        taken[last] = true;
        order.add(last);
        next = Arrays.stream(joined[last], 0, degree[last]).filter(node -> !taken[node]).toArray();
      }
    }
  }
}
