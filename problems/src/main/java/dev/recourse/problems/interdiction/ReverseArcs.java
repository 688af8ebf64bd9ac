package dev.recourse.problems.interdiction;

import java.util.Arrays;
import java.util.List;

/** A network's arcs in arrays, for searches that run backwards from a destination. */
final class ReverseArcs {
  final int nodes;
  final int sensors;
  final int[] from;
  final int[] to;
  final double[] open;
  final double[] watched;

  /** The arcs that end at each node. */
  final int[][] into;

  ReverseArcs(InterdictionNetwork network) {
    List<InterdictionNetwork.Arc> arcs = network.arcs();
    nodes = network.nodes().size();
    sensors = network.sensors();
    from = arcs.stream().mapToInt(InterdictionNetwork.Arc::from).toArray();
    to = arcs.stream().mapToInt(InterdictionNetwork.Arc::to).toArray();
    open = arcs.stream().mapToDouble(InterdictionNetwork.Arc::open).toArray();
    watched = arcs.stream().mapToDouble(InterdictionNetwork.Arc::watched).toArray();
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
