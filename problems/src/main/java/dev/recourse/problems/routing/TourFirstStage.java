package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The first stage of a tour: two edges at every place, and no subtour. */
record TourFirstStage(DeadlineRecourse deadline) implements FirstStageStructure, RouteStops {
  /** The node limit of Verweij et al. Few samples of fifty places or more are ever closed. */
  private static final long USUAL_NODES = 10_000;

  static List<Constraint> degreeRows(RoadNetwork roads) {
    List<Constraint> rows = new ArrayList<>();
    for (int node = 0; node < roads.nodes(); node++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      Arrays.stream(roads.touching[node]).forEach(edge -> terms.add(edge, 1));
      rows.add(Constraint.equalTo("degree_" + roads.places.get(node), terms.build(), 2));
    }
    return rows;
  }

  @Override
  public List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans) {
    return List.of(
        new TourHeuristic(deadline.roads(), TourObjective.of(deadline, model, risk), plans),
        new TourCuts(deadline.roads()));
  }

  @Override
  public Optional<String> flaw(SparseVector plan) {
    int visited = stops(plan).size();
    int places = deadline.roads().nodes();
    return Optional.of(
            "the plan is no tour: it closes after %d of %d places".formatted(visited, places))
        .filter(unused -> visited < places);
  }

  /** Starts at the first place, towards the earlier of its two neighbours. */
  @Override
  public List<String> stops(SparseVector plan) {
    RoadNetwork roads = deadline.roads();
    List<String> stops = new ArrayList<>();
    int node = 0;
    int arrival = -1;
    do {
      stops.add(roads.places.get(node));
      int here = node;
      int back = arrival;
      arrival =
          Arrays.stream(roads.touching[node])
              .filter(edge -> edge != back && plan.at(edge) > 0.5)
              .boxed()
              .min(Comparator.comparingInt(edge -> roads.otherEnd(edge, here)))
              .orElseThrow();
      node = roads.otherEnd(arrival, node);
    } while (node != 0);
    return stops;
  }

  @Override
  public long usualNodeLimit() {
    return USUAL_NODES;
  }

  @Override
  public boolean isClosed() {
    return true;
  }
}
