package dev.recourse.problems.routing;

import dev.recourse.problems.graph.Graph;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Places, and the arcs between them. For a tour an arc is an edge, which goes both ways. */
public final class RoadNetwork extends Graph {
  /**
   * One arc, which with some probability has an <em>event</em>: it is delayed, or it fails.
   *
   * @param time without an event
   * @param delay what an event adds to that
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

  /** Returns the roads with an arc back for each. The two have their events independently. */
  RoadNetwork bothWays() {
    List<Arc> both = new ArrayList<>();
    for (Arc arc : arcs) {
      both.add(arc);
      both.add(new Arc(arc.to, arc.from, arc.cost, arc.time, arc.probability, arc.delay, false));
    }
    return new RoadNetwork(name, places, both);
  }

  /** Returns a binary variable for each arc, named by a prefix and its ends. */
  List<Variable> variables(String prefix, UniqueNames names) {
    List<Variable> variables = new ArrayList<>();
    for (Arc arc : arcs) {
      String id = names.claim(prefix + places.get(arc.from) + "_" + places.get(arc.to));
      variables.add(new Variable(id, arc.cost, arc.required ? 1 : 0, 1, true));
    }
    return variables;
  }
}
