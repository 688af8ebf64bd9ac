package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Nodes in sets that can be joined, each known by one of its members. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int nodes) {
    parent = new int[nodes];
    Arrays.setAll(parent, node -> node);
  }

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

  public List<BitSet> sets() {
    Map<Integer, BitSet> sets = new LinkedHashMap<>();
    for (int node = 0; node < parent.length; node++) {
      sets.computeIfAbsent(of(node), unused -> new BitSet()).set(node);
    }
    return List.copyOf(sets.values());
  }
}
