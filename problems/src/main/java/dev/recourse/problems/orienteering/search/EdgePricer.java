package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Prices edges into the sparse LP. At the root it also bounds the cost of any route with each edge,
 * and drops the edge for good once the best route is no dearer than that.
 */
final class EdgePricer implements Pricer {
  /** Good routes mostly join near places, so the LP starts with few edges and grows slowly. */
  private static final int FIRST_NEIGHBOURS = 5;

  private static final int MOST_ADDED = 100;

  private record PricedEdge(int key, double reducedCost) {}

  private final EdgeColumns edges;
  private final Places places;
  private final RouteFinder finder;
  private final double objectiveStep;
  private final double tolerance;

  /** By place: the later places to which an edge is not yet dropped, and the bound for each. */
  private final int[][] others;

  private final double[][] leastCost;
  private final int[] counts;
  private final BitSet usable = new BitSet();
  private final double[] listed;

  EdgePricer(EdgeColumns edges, RouteFinder finder) {
    this.edges = edges;
    this.finder = finder;
    places = edges.places;
    objectiveStep = edges.objectiveStep();
    tolerance =
        1e-10 * Arrays.stream(edges.visitsAll ? places.time[0] : places.prize).max().orElse(0);
    others = new int[places.count][];
    leastCost = new double[places.count][];
    counts = new int[places.count];
    listed = new double[places.count];
    for (int one = 0; one < places.count; one++) {
      others[one] = new int[places.count - one];
      for (int other = one + 1; other < places.count; other++) {
        if ((places.isEnd(one) && places.isEnd(other))
            || edges.reach.allows(one, other, places.time[one][other])) {
          others[one][counts[one]++] = other;
          usable.set(one * places.count + other);
        }
      }
      leastCost[one] = new double[counts[one]];
      Arrays.fill(leastCost[one], Double.NEGATIVE_INFINITY);
    }
  }

  @Override
  public String name() {
    return "edge-pricing";
  }

  @Override
  public double objectiveStep() {
    return objectiveStep;
  }

  @Override
  public Row row(Cut cut) {
    return new EdgeTerms(places, cut.tag());
  }

  @Override
  public Predicate<PricedColumn> allowed(List<BranchingDecision> decisions) {
    IntPredicate allowed = EdgeDecisions.allowed(decisions);
    return column -> usable.get(edges.key(column)) && allowed.test(edges.key(column));
  }

  @Override
  public List<PricedColumn> required(List<BranchingDecision> decisions) {
    IntStream closing =
        places.isClosed()
            ? IntStream.empty()
            : IntStream.of(EdgeTerms.key(places, places.start, places.end));
    return IntStream.concat(closing, EdgeDecisions.required(decisions))
        .mapToObj(edges::column)
        .toList();
  }

  @Override
  public List<PricedColumn> price(Duals duals, SearchContext search) {
    BitSet present = new BitSet();
    search.pricedColumns().forEach(column -> present.set(edges.key(column)));
    if (finder.begin(search) && duals.decisions().isEmpty()) {
      List<PricedColumn> first =
          firstEdges(search)
              .filter(key -> usable.get(key) && !present.get(key))
              .mapToObj(edges::column)
              .toList();
      if (!first.isEmpty()) {
        return first;
      }
    }
    EdgeReducedCosts costs = new EdgeReducedCosts(edges, duals);
    IntPredicate allowed = EdgeDecisions.allowed(duals.decisions());
    double threshold = duals.farkas() ? -1e-10 * search.lp().objective() : -tolerance;
    LpModel lp = search.lp().model();
    List<PricedEdge> found = new ArrayList<>();
    double bound = search.lp().objective();
    for (int one = 0; one < places.count; one++) {
      costs.spread(one, listed, false);
      for (int k = 0; k < counts[one] && lp.upper(one) > 0; k++) {
        int other = others[one][k];
        double reduced = costs.of(one, other, listed[other], 0);
        if (reduced < threshold
            && lp.upper(other) > 0
            && !present.get(one * places.count + other)
            && allowed.test(one * places.count + other)) {
          found.add(new PricedEdge(one * places.count + other, reduced));
          bound += reduced;
        }
      }
      costs.spread(one, listed, true);
    }
    if (!duals.farkas()) {
      search.raiseNodeBound(bound);
      if (duals.decisions().isEmpty() && found.isEmpty()) {
        eliminate(costs, bound, search.cutoff());
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(PricedEdge::reducedCost))
        .limit(MOST_ADDED)
        .map(edge -> edges.column(edge.key))
        .toList();
  }

  /** Drops the edges that no route below the cutoff can use. */
  void tighten(double cutoff) {
    for (int one = 0; one < places.count; one++) {
      int kept = 0;
      for (int k = 0; k < counts[one]; k++) {
        if (leastCost[one][k] < cutoff) {
          others[one][kept] = others[one][k];
          leastCost[one][kept++] = leastCost[one][k];
        } else {
          usable.clear(one * places.count + others[one][k]);
        }
      }
      counts[one] = kept;
    }
  }

  private void eliminate(EdgeReducedCosts costs, double bound, double cutoff) {
    double safe = bound - Tolerances.around(bound, 10 * Tolerances.CHECK);
    for (int one = 0; one < places.count; one++) {
      costs.spread(one, listed, false);
      for (int k = 0; k < counts[one]; k++) {
        int other = others[one][k];
        if (!places.isEnd(one) || !places.isEnd(other)) {
          double reduced = costs.of(one, other, listed[other], cutoff - safe);
          leastCost[one][k] = Math.max(leastCost[one][k], safe + Math.max(0, reduced));
        }
      }
      costs.spread(one, listed, true);
    }
    tighten(cutoff);
  }

  private IntStream firstEdges(SearchContext search) {
    int[] route =
        search.incumbent().map(best -> VisitOrder.route(places, best.values())).orElse(new int[0]);
    IntStream.Builder keys = IntStream.builder();
    for (int stop = 1; stop < route.length; stop++) {
      keys.add(EdgeTerms.key(places, route[stop - 1], route[stop]));
    }
    for (int place = 0; place < places.count; place++) {
      for (int k = 0; k < Math.min(FIRST_NEIGHBOURS, places.near[place].length); k++) {
        keys.add(EdgeTerms.key(places, place, places.near[place][k]));
      }
    }
    return keys.build().distinct();
  }
}
