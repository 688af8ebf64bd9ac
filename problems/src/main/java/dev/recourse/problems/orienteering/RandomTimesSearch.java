package dev.recourse.problems.orienteering;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.orienteering.cuts.ConnectivityCuts;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.local.RouteAnnealing;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies orienteering's connectivity cuts and local search to a sample of random times. */
final class RandomTimesSearch implements Separator, LazyConstraint, Heuristic {
  private static final double LEAST_VIOLATION = 0.02;

  /** Cuts at the root serve the whole tree, so it gets far more rounds than a node. */
  private static final int ROOT_ROUNDS = 300;

  private static final int NODE_ROUNDS = 5;

  /** Successive points are alike, so local search skips some rounds, and ever more nodes. */
  private static final int ROUNDS_BETWEEN = 15;

  private static final int NODES_BETWEEN = 10;
  private static final int STEPS_A_PLACE = 3;

  /** Local search knows only mean times, so its budgets are these multiples of the point's. */
  private static final double[] STRETCHES = {1, 0.97, 1.03};

  private final RandomTimes model;
  private final BiConsumer<SparseVector, SearchContext> plans;
  private final Set<SparseVector> offered = new HashSet<>();
  private int nextRound;
  private long nextNode;

  RandomTimesSearch(RandomTimes model, BiConsumer<SparseVector, SearchContext> plans) {
    this.model = model;
    this.plans = plans;
  }

  @Override
  public String name() {
    return "path-search";
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    List<Cut> cuts = new ConnectivityCuts(model.support(point::value), 1).subtours();
    return cuts.isEmpty() ? SeparationResult.SATISFIED : written(cuts);
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    SupportGraph support = model.support(point::value);
    if (point.isRoot() && point.round() >= nextRound) {
      nextRound = point.round() + ROUNDS_BETWEEN;
      guide(support, search);
    }
    if (point.round() >= (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS)) {
      return SeparationResult.SATISFIED;
    }
    return written(
        Stream.concat(
                ConnectivityCuts.logical(support, LEAST_VIOLATION).stream(),
                new ConnectivityCuts(support, LEAST_VIOLATION).subtours().stream())
            .toList());
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    long nodes = search.progress().nodes();
    if (nodes >= nextNode) {
      nextNode = nodes + NODES_BETWEEN + nodes / 8;
      guide(model.support(point::value), search);
    }
  }

  private void guide(SupportGraph point, SearchContext search) {
    double length =
        IntStream.range(1, point.x.length)
            .mapToDouble(
                edge -> point.x[edge] * model.places.time[point.from[edge]][point.to[edge]])
            .sum();
    int[] route = point.rounded();
    for (double stretch : STRETCHES) {
      route =
          new RouteAnnealing(model.places.withBudget(stretch * length))
              .improve(route, STEPS_A_PLACE * model.places.count, StopSignal.NEVER)
              .orElse(new int[] {model.places.start, model.places.end});
      model.plan(route).filter(offered::add).ifPresent(plan -> plans.accept(plan, search));
    }
  }

  /**
   * Writes cuts out on the model's variables. The closing edge and the ends' visits are constants.
   */
  private SeparationResult written(List<Cut> cuts) {
    Places places = model.places;
    List<Cut> written = new ArrayList<>();
    for (Cut cut : cuts) {
      EdgeTerms onEdges = new EdgeTerms(places, cut.tag());
      double constant = onEdges.coefficient(places.start, places.end);
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int edge = 0; edge < model.roads.from.length; edge++) {
        int coefficient = onEdges.coefficient(model.roads.from[edge], model.roads.to[edge]);
        if (coefficient != 0) {
          terms.add(edge, coefficient);
        }
      }
      for (int entry = 0; entry < cut.terms().size(); entry++) {
        int column = model.visit[cut.terms().index(entry)];
        if (column < 0) {
          constant += cut.terms().value(entry);
        } else {
          terms.add(column, cut.terms().value(entry));
        }
      }
      written.add(
          new Cut(
              cut.family(),
              terms.build(),
              cut.lower() - constant,
              cut.upper() - constant,
              List.of()));
    }
    return new SeparationResult.Cuts(written);
  }
}
