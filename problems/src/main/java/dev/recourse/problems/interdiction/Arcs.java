package dev.recourse.problems.interdiction;

import java.util.Arrays;
import java.util.List;

/** A network's arcs in arrays, for searches that run backwards from a destination. */
final class Arcs {
  final int nodes;
  final int sensors;
  final int[] from;
  final int[] to;
  final double[] open;
  final double[] watched;

  /** The arcs that end at each node. */
  final int[][] into;

  Arcs(Network network) {
    List<Network.Arc> arcs = network.arcs();
    nodes = network.nodes().size();
    sensors = network.sensors();
    from = arcs.stream().mapToInt(Network.Arc::from).toArray();
    to = arcs.stream().mapToInt(Network.Arc::to).toArray();
    open = arcs.stream().mapToDouble(Network.Arc::open).toArray();
    watched = arcs.stream().mapToDouble(Network.Arc::watched).toArray();
    int[] counts = new int[nodes];
    for (int end : to) {
      counts[end]++;
    }
    into = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int arc = 0; arc < to.length; arc++) {
      into[to[arc]][--counts[to[arc]]] = arc;
    }
  }
}
