package dev.recourse.problems.interdiction;

import dev.recourse.problems.graph.Graph;

/** A network's arcs, for searches back from a destination. Those for sensors come first. */
final class SensorGraph extends Graph {
  final int sensors;

  /** By arc: the chance of passing it undetected, without a sensor and with one. */
  final double[] open;

  final double[] watched;

  SensorGraph(InterdictionNetwork network) {
    super(
        network.nodes().size(),
        network.arcs().stream().mapToInt(InterdictionNetwork.Arc::from).toArray(),
        network.arcs().stream().mapToInt(InterdictionNetwork.Arc::to).toArray());
    sensors = network.sensors();
    open = network.arcs().stream().mapToDouble(InterdictionNetwork.Arc::open).toArray();
    watched = network.arcs().stream().mapToDouble(InterdictionNetwork.Arc::watched).toArray();
  }
}
