package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.graph.Ranking;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.stochastic.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A route as first-stage values: for each place whether it is visited, and then as which stop. */
final class VisitOrder {
  private VisitOrder() {}

  static List<Variable> variables(Places places) {
    return Stream.concat(
            IntStream.range(0, places.count)
                .mapToObj(
                    place ->
                        Variable.binary("visit_" + places.ids.get(place), places.prize[place])),
            places.ids.stream().map(id -> new Variable("stop_" + id, 0, 0, places.count, true)))
        .toList();
  }

  static SparseVector plan(Places places, int[] route) {
    double[] plan = new double[2 * places.count];
    for (int stop = 0; stop < route.length - (places.isClosed() ? 1 : 0); stop++) {
      plan[route[stop]] = 1;
      plan[places.count + route[stop]] = stop + 1;
    }
    return SparseVector.of(plan);
  }

  static int[] route(Places places, SparseVector plan) {
    IntStream visited = IntStream.range(0, places.count).filter(place -> plan.at(place) > 0);
    IntStream stops =
        Arrays.stream(Ranking.least(places.count, visited, k -> plan.at(places.count + k)));
    return (places.isClosed() ? IntStream.concat(stops, IntStream.of(places.start)) : stops)
        .toArray();
  }
}
