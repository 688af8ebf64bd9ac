package dev.recourse.problems.interdiction;

import dev.recourse.problems.graph.MaxHeap;
import java.util.Arrays;

/**
 * Solves the recourse LP of all trips to one destination by Dijkstra's method. That applies since
 * no arc raises the chance, and a better chance at an arc's end is never worse at its start.
 */
final class MostReliablePaths {
  /** The least π of each node. */
  final double[] chance;

  private final ReverseArcs arcs;
  private final MaxHeap heap = new MaxHeap();
  private final boolean[] settled;

  /** The arc that each node takes or −1, and whether its row without x is the tight one. */
  private final int[] next;

  private final boolean[] passesSensor;
  private double[] relief = new double[0];

  MostReliablePaths(ReverseArcs arcs) {
    this.arcs = arcs;
    chance = new double[arcs.nodes];
    settled = new boolean[arcs.nodes];
    next = new int[arcs.nodes];
    passesSensor = new boolean[arcs.nodes];
  }

  /** Searches with no sensors, which gives ψ. */
  void searchOpen(int destination) {
    search(destination, new double[arcs.sensors], new double[arcs.sensors]);
  }

  /**
   * Searches with the sensors {@code x}, which may be fractional.
   *
   * @param relief each sensor's coefficient in its row
   */
  void search(int destination, double[] x, double[] relief) {
    this.relief = relief;
    Arrays.fill(chance, 0);
    Arrays.fill(settled, false);
    Arrays.fill(next, -1);
    chance[destination] = 1;
    heap.add(destination, 1);
    while (!heap.isEmpty()) {
      int node = heap.remove();
      if (!settled[node]) {
        settled[node] = true;
        for (int arc : arcs.into[node]) {
          double open = arcs.open[arc] * chance[node] - (arc < x.length ? relief[arc] * x[arc] : 0);
          double watched = arc < x.length ? arcs.watched[arc] * chance[node] : 0;
          double best = open > watched ? open : watched;
          int start = arcs.from[arc];
          if (best > chance[start] && !settled[start]) {
            chance[start] = best;
            next[start] = arc;
            passesSensor[start] = watched > open;
            heap.add(start, best);
          }
        }
      }
    }
  }

  /** Adds {@code weight} times the slope in x of the origin's chance. */
  void addSlope(int origin, double weight, double[] slope) {
    double dual = weight;
    for (int node = origin; next[node] >= 0; node = arcs.to[next[node]]) {
      int arc = next[node];
      if (arc < arcs.sensors && !passesSensor[node]) {
        slope[arc] -= dual * relief[arc];
      }
      dual *= passesSensor[node] ? arcs.watched[arc] : arcs.open[arc];
    }
  }
}
