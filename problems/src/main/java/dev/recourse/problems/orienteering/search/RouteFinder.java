package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.local.RouteAnnealing;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs local search before the first LP, and then from LP points in proportion to the pivots. */
final class RouteFinder implements Heuristic {
  /** The first runs start in different regions, since a route seldom moves far from its own. */
  private static final int FIRST_RUNS = 4;

  private static final int FIRST_STEPS_A_PLACE = 3;
  private static final int STEPS_A_PLACE = 2;

  /** The steps of local search that a pivot earns. They fade while no better route is found. */
  private static final double STEPS_A_PIVOT = 0.3;

  private static final double LEAST_STEPS_A_PIVOT = 0.05;
  private static final double FADING = 0.97;

  private final EdgeColumns edges;
  private final Places places;
  private final StopSignal stop;
  private final RouteAnnealing local;
  private final boolean searches;
  private boolean begun;
  private double rate = STEPS_A_PIVOT;
  private long nextPivot;
  private int calls;

  RouteFinder(EdgeColumns edges, StopSignal stop, boolean searches) {
    this.searches = searches;
    this.edges = edges;
    this.stop = stop;
    places = edges.places;
    local = new RouteAnnealing(places);
  }

  @Override
  public String name() {
    return "tour-search";
  }

  /** Finds the first routes, and returns false if that has been done. */
  boolean begin(SearchContext search) {
    if (begun) {
      return false;
    }
    begun = true;
    // The LP has no cycle of fewer than three edges, so all such routes are offered here.
    int[] quickest = edges.reach.quickest();
    edges.offer(quickest, search);
    int[] outward =
        IntStream.range(0, places.count).filter(place -> !places.isEnd(place)).toArray();
    Arrays.stream(outward)
        .forEach(place -> edges.offer(new int[] {places.start, place, places.end}, search));
    edges.offer(new int[] {places.start, places.end}, search);
    int[] far =
        Arrays.stream(outward).filter(place -> edges.reach.allows(place, place, 0)).toArray();
    for (int run = 0; run < FIRST_RUNS && far.length > 0 && (run == 0 || !stop.isRaised()); run++) {
      int[] seed =
          run == 0
              ? quickest
              : new int[] {places.start, far[run * far.length / FIRST_RUNS], places.end};
      improve(seed, FIRST_STEPS_A_PLACE * places.count, search);
    }
    return true;
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    if (search.lp().iterations() >= nextPivot) {
      guide(edges.support(point, search), search);
    }
  }

  /** Searches from a point, or now and then from the best route, if the pivots have earned it. */
  void guide(SupportGraph point, SearchContext search) {
    if (search.lp().iterations() < nextPivot) {
      return;
    }
    double before = search.cutoff();
    int steps = STEPS_A_PLACE * places.count;
    improve(
        search
            .incumbent()
            .filter(unused -> ++calls % 4 == 0)
            .map(best -> VisitOrder.route(places, best.values()))
            .orElseGet(point::rounded),
        steps,
        search);
    rate = search.cutoff() < before ? STEPS_A_PIVOT : Math.max(LEAST_STEPS_A_PIVOT, FADING * rate);
    nextPivot = search.lp().iterations() + (long) (steps / rate);
  }

  /** Offers a route, and the best that a short search finds from it. */
  double polish(int[] route, SearchContext search) {
    double before = search.cutoff();
    double cost = edges.offer(route, search);
    if (cost < before) {
      improve(route, places.count, search);
    }
    return cost;
  }

  private void improve(int[] route, int steps, SearchContext search) {
    if (searches) {
      local.improve(route, steps, stop).ifPresent(found -> edges.offer(found, search));
    }
  }
}
