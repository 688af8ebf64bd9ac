package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.orienteering.cuts.BudgetCoverCuts;
import dev.recourse.problems.orienteering.cuts.ConnectivityCuts;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.cuts.PathCuts;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.cuts.SupportRouteSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Separates the families of cuts, the cheapest first, until the bound stops rising. */
final class RouteCutSeparator implements Separator, LazyConstraint {
  private static final double LEAST_VIOLATION = 0.01;
  private static final int POOLED_CUTS_A_PLACE = 4;

  /** Branching pays better once this many rounds have closed less than this share of the gap. */
  private static final int ROOT_ROUNDS = 10;

  private static final double ROOT_PROGRESS = 0.01;
  private static final int NODE_ROUNDS = 3;
  private static final double NODE_PROGRESS = 0.03;

  /** The dearer families are separated only while a round has fewer cuts than this. */
  private static final int FEW = 10;

  /** The routes in a support can be exponentially many, so their enumeration is cut short. */
  private static final int ENUMERATION_STEPS = 20_000;

  private final EdgeColumns edges;
  private final Set<CutFamily> families;
  private final RouteFinder finder;
  private final EdgePricer pricer;
  private final List<Double> objectives = new ArrayList<>();
  private double cutoff = Double.POSITIVE_INFINITY;
  private int failedEnumerations;
  private int skippedEnumerations;

  RouteCutSeparator(
      EdgeColumns edges, Set<CutFamily> families, RouteFinder finder, EdgePricer pricer) {
    this.edges = edges;
    this.families = families;
    this.finder = finder;
    this.pricer = pricer;
  }

  @Override
  public String name() {
    return "separation";
  }

  @Override
  public int poolCapacity() {
    return 200 + POOLED_CUTS_A_PLACE * edges.places.count;
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    SupportGraph support = edges.support(point, search);
    int[] route = support.route();
    double cost = finder.polish(route, search);
    List<Cut> cuts = new ConnectivityCuts(support, 1).subtours();
    if (!cuts.isEmpty()) {
      return new SeparationResult.Cuts(cuts);
    }
    // The LP's tolerance can let a route through that is a little too long.
    return Double.isFinite(cost)
        ? new SeparationResult.Settled(cost)
        : new SeparationResult.Cuts(
            List.of(BudgetCoverCuts.notWithin(support, CutFamily.CYCLE_COVER)));
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    SupportGraph support = edges.support(point, search);
    if (point.isRoot()) {
      finder.guide(support, search);
    }
    if (search.cutoff() < cutoff) {
      cutoff = search.cutoff();
      pricer.tighten(cutoff);
    }
    return point.objective() >= cutoff || isTailingOff(point)
        ? SeparationResult.SATISFIED
        : new SeparationResult.Cuts(cuts(support, search));
  }

  private boolean isTailingOff(LpPoint point) {
    if (point.round() == 0) {
      objectives.clear();
    }
    objectives.add(point.objective());
    int back = objectives.size() - 1 - (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS);
    double gap = Math.min(cutoff - point.objective(), 0.02 * Math.abs(point.objective()));
    return back >= 0
        && point.objective() - objectives.get(back)
            <= (point.isRoot() ? ROOT_PROGRESS : NODE_PROGRESS) * gap;
  }

  private List<Cut> cuts(SupportGraph support, SearchContext search) {
    List<Cut> cuts = new ArrayList<>();
    ConnectivityCuts flows = new ConnectivityCuts(support, LEAST_VIOLATION);
    add(cuts, CutFamily.LOGICAL, () -> ConnectivityCuts.logical(support, LEAST_VIOLATION));
    add(cuts, CutFamily.GSEC, flows::subtours);
    add(cuts, CutFamily.CONDITIONAL_PRIZE, () -> flows.conditional(-cutoff));
    if (cuts.size() < FEW) {
      add(cuts, CutFamily.TWO_MATCHING, () -> ConnectivityCuts.blossoms(support, LEAST_VIOLATION));
    }
    if (cuts.size() < FEW) {
      add(
          cuts,
          CutFamily.EXTENDED_COVER,
          () -> BudgetCoverCuts.knapsack(support, true, LEAST_VIOLATION));
      add(cuts, CutFamily.CYCLE_COVER, () -> BudgetCoverCuts.cycles(support, LEAST_VIOLATION));
      add(cuts, CutFamily.PATH, () -> PathCuts.separate(support, edges.reach, LEAST_VIOLATION));
    }
    if (cuts.isEmpty()) {
      add(cuts, CutFamily.COVER, () -> BudgetCoverCuts.knapsack(support, false, LEAST_VIOLATION));
    }
    if (cuts.isEmpty()) {
      add(cuts, CutFamily.CONDITIONAL_SUPPORT, () -> enumerate(support, search));
    }
    return cuts;
  }

  private void add(List<Cut> cuts, CutFamily family, Supplier<List<Cut>> found) {
    if (families.contains(family)) {
      cuts.addAll(found.get());
    }
  }

  /** The more enumerations have run out of steps, the more are skipped. */
  private List<Cut> enumerate(SupportGraph support, SearchContext search) {
    if (skippedEnumerations++ < failedEnumerations / 4) {
      return List.of();
    }
    skippedEnumerations = 0;
    SupportRouteSearch routes =
        new SupportRouteSearch(support, edges.reach, -cutoff, ENUMERATION_STEPS);
    routes.best().ifPresent(route -> finder.polish(route, search));
    failedEnumerations = routes.isComplete() ? failedEnumerations / 2 : failedEnumerations + 1;
    return routes.isComplete()
        ? List.of(BudgetCoverCuts.notWithin(support, CutFamily.CONDITIONAL_SUPPORT))
        : List.of();
  }
}
