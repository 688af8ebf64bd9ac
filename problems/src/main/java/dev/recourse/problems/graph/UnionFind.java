package dev.recourse.problems.graph;

import java.util.Arrays;

/** Disjoint sets of nodes, which can be joined. One member of each set stands for it. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int nodes) {
    parent = new int[nodes];
    Arrays.setAll(parent, node -> node);
  }

  /** Returns the member that stands for the set of a node. */
  public int of(int node) {
    int root = node;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Joins the sets of two nodes, and returns whether they were apart. */
  public boolean join(int one, int other) {
    int kept = of(one);
    int lost = of(other);
    parent[lost] = kept;
    return kept != lost;
  }
}
