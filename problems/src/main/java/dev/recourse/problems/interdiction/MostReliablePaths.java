package dev.recourse.problems.interdiction;

import dev.recourse.problems.graph.ShortestPaths;

/**
 * Solves the recourse LP of all trips to one destination: it finds the paths with the best chance
 * of passing undetected. Dijkstra's method applies, since no arc raises the chance, and a better
 * chance at an arc's end is never worse at its start.
 */
final class MostReliablePaths {

  private final SensorGraph arcs;

  /** The search from the destination, in which a node's distance is minus its chance. */
  private final ShortestPaths paths;

  /** By node: whether its first arc counts at its watched chance, which x does not change. */
  private final boolean[] passesSensor;

  private double[] relief = new double[0];

  MostReliablePaths(SensorGraph arcs) {
    this.arcs = arcs;
    paths = new ShortestPaths(arcs.nodes());
    passesSensor = new boolean[arcs.nodes()];
  }

  /** Returns the evader's best chance of getting undetected from a node to the destination. */
  double chance(int node) {
    return Math.max(0, -paths.distance[node]);
  }

  /** Searches the network without any sensor. */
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
    paths.start(destination, -1);
    for (int node = paths.settleNext(); node >= 0; node = paths.settleNext()) {
      double chance = -paths.distance[node];
      for (int arc : arcs.entering[node]) {
        double open = arcs.open[arc] * chance - (arc < x.length ? relief[arc] * x[arc] : 0);
        double watched = arc < x.length ? arcs.watched[arc] * chance : 0;
        double best = open > watched ? open : watched;
        if (best > 0 && paths.reach(arcs.from[arc], -best, arc)) {
          passesSensor[arcs.from[arc]] = watched > open;
        }
      }
    }
  }

  /** Adds {@code weight} times the slope in x of the origin's chance. */
  void addSlope(int origin, double weight, double[] slope) {
    int[] next = paths.lastArc;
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
