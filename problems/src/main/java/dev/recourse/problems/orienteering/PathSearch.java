package dev.recourse.problems.orienteering;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.problems.orienteering.cuts.Connectivity;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.Support;
import dev.recourse.problems.orienteering.local.Rounding;
import dev.recourse.problems.orienteering.local.TourSearch;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cuts and the local search of certain times, put to work on a sample of random ones. */
final class PathSearch implements Separator, LazyConstraint, Heuristic {
  private static final double LEAST_VIOLATION = 0.02;
  private static final int ROOT_ROUNDS = 300;
  private static final int NODE_ROUNDS = 5;
  private static final int ROUNDS_BETWEEN = 15;
  private static final int NODES_BETWEEN = 10;
  private static final int STEPS_A_PLACE = 3;

  /** Local search keeps to a mean time, and tries these multiples of the LP point's. */
  private static final double[] STRETCHES = {1, 0.97, 1.03};

  private final RandomTimes model;
  private final BiConsumer<SparseVector, Search> plans;
  private final Set<SparseVector> offered = new HashSet<>();
  private int nextRound;
  private long nextNode;

  PathSearch(RandomTimes model, BiConsumer<SparseVector, Search> plans) {
    this.model = model;
    this.plans = plans;
  }

  @Override
  public String name() {
    return "path-search";
  }

  @Override
  public Verdict check(Point point, Search search) {
    List<Cut> cuts = new Connectivity(model.support(point::value), 1).subtours();
    return cuts.isEmpty() ? Verdict.SATISFIED : written(cuts);
  }

  @Override
  public Verdict separate(Point point, Search search) {
    Support support = model.support(point::value);
    if (point.isRoot() && point.round() >= nextRound) {
      nextRound = point.round() + ROUNDS_BETWEEN;
      guide(support, search);
    }
    if (point.round() >= (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS)) {
      return Verdict.SATISFIED;
    }
    return written(
        Stream.concat(
                Connectivity.logical(support, LEAST_VIOLATION).stream(),
                new Connectivity(support, LEAST_VIOLATION).subtours().stream())
            .toList());
  }

  @Override
  public void improve(Point point, Search search) {
    long nodes = search.progress().nodes();
    if (nodes >= nextNode) {
      nextNode = nodes + NODES_BETWEEN + nodes / 8;
      guide(model.support(point::value), search);
    }
  }

  private void guide(Support point, Search search) {
    double length =
        IntStream.range(1, point.x.length)
            .mapToDouble(
                edge -> point.x[edge] * model.places.time[point.from[edge]][point.to[edge]])
            .sum();
    int[] route = Rounding.of(point);
    for (double stretch : STRETCHES) {
      route =
          new TourSearch(model.places.withBudget(stretch * length))
              .improve(route, STEPS_A_PLACE * model.places.count, StopSignal.NEVER)
              .orElse(new int[] {model.places.start, model.places.end});
      model.plan(route).filter(offered::add).ifPresent(plan -> plans.accept(plan, search));
    }
  }

  /**
   * Writes cuts out on the model's variables. The closing edge and the ends' visits are constants.
   */
  private Verdict written(List<Cut> cuts) {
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
    return new Verdict.Cuts(written);
  }
}
