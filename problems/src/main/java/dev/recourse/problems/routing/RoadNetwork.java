package dev.recourse.problems.routing;

import dev.recourse.problems.graph.Graph;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.util.List;
import java.util.stream.Stream;

/** Places, and the arcs between them. For a tour an arc is an edge, which goes both ways. */
public final class RoadNetwork extends Graph {
  /**
   * One arc, which has a mishap with some probability: it is delayed, or it fails.
   *
   * @param time without a mishap
   * @param delay what a mishap adds to that
   * @param required whether every tour must have it
   */
  public record Arc(
      int from,
      int to,
      double cost,
      double time,
      double probability,
      double delay,
      boolean required) {
    public double meanTime() {
      return time + probability * delay;
    }
  }

  final String name;
  final List<String> places;
  final List<Arc> arcs;

  final double[] cost;

  public RoadNetwork(String name, List<String> places, List<Arc> arcs) {
    super(
        places.size(),
        arcs.stream().mapToInt(Arc::from).toArray(),
        arcs.stream().mapToInt(Arc::to).toArray());
    this.name = name;
    this.places = places;
    this.arcs = arcs;

    cost = arcs.stream().mapToDouble(Arc::cost).toArray();
  }

  /** Returns the roads with an arc back for each. The two have their mishaps independently. */
  RoadNetwork bothWays() {
    return new RoadNetwork(
        name,
        places,
        arcs.stream()
            .flatMap(
                arc ->
                    Stream.of(
                        arc,
                        new Arc(
                            arc.to,
                            arc.from,
                            arc.cost,
                            arc.time,
                            arc.probability,
                            arc.delay,
                            false)))
            .toList());
  }

  /** Returns a binary variable for each arc, named by a prefix and its ends. */
  List<Variable> variables(String prefix, UniqueNames names) {
    return arcs.stream()
        .map(
            arc ->
                new Variable(
                    names.claim(prefix + places.get(arc.from) + "_" + places.get(arc.to)),
                    arc.cost,
                    arc.required ? 1 : 0,
                    1,
                    true))
        .toList();
  }
}
