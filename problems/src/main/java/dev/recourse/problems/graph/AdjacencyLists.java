package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.stream.Stream;

/** Numbered links, listed by a node that each belongs to. */
public final class AdjacencyLists {
  private AdjacencyLists() {}

  /** Returns for each node, in increasing order, the links that have it in any of the arrays. */
  public static int[][] of(int nodes, int[]... ends) {
    int[] counts = new int[nodes];
    Stream.of(ends).flatMapToInt(Arrays::stream).forEach(node -> counts[node]++);
    int[][] links = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int link = ends[0].length - 1; link >= 0; link--) {
      for (int[] end : ends) {
        links[end[link]][--counts[end[link]]] = link;
      }
    }
    return links;
  }
}
