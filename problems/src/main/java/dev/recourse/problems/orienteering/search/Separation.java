package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.problems.orienteering.cuts.Blossoms;
import dev.recourse.problems.orienteering.cuts.Connectivity;
import dev.recourse.problems.orienteering.cuts.Covers;
import dev.recourse.problems.orienteering.cuts.Enumeration;
import dev.recourse.problems.orienteering.cuts.Family;
import dev.recourse.problems.orienteering.cuts.PathCuts;
import dev.recourse.problems.orienteering.cuts.Support;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The cutting-plane phase: the families in the paper's order, until the bound tails off. */
final class Separation implements Separator, LazyConstraint {
  private static final double LEAST_VIOLATION = 0.01;
  private static final int POOL = 4;

  /** A node is left when so many rounds have closed less than this share of its gap. */
  private static final int ROOT_ROUNDS = 10;

  private static final double ROOT_PROGRESS = 0.01;
  private static final int NODE_ROUNDS = 3;
  private static final double NODE_PROGRESS = 0.03;

  /** With fewer new cuts than this, the next families get their turn too. */
  private static final int FEW = 10;

  private static final int ENUMERATION_STEPS = 20_000;

  private final Edges edges;
  private final Set<Family> families;
  private final TourFinder tours;
  private final EdgePricer pricer;
  private final List<Double> objectives = new ArrayList<>();
  private double cutoff = Double.POSITIVE_INFINITY;
  private int failedEnumerations;
  private int skippedEnumerations;

  Separation(Edges edges, Set<Family> families, TourFinder tours, EdgePricer pricer) {
    this.edges = edges;
    this.families = families;
    this.tours = tours;
    this.pricer = pricer;
  }

  @Override
  public String name() {
    return "separation";
  }

  @Override
  public int poolCapacity() {
    return 200 + POOL * edges.places.count;
  }

  @Override
  public Verdict check(Point point, Search search) {
    Support support = edges.support(point, search);
    int[] route = support.route();
    double cost = tours.polish(route, search);
    List<Cut> cuts = new Connectivity(support, 1).subtours();
    if (!cuts.isEmpty()) {
      return new Verdict.Cuts(cuts);
    }
    // The LP's tolerance can let a route through that is a little too long.
    return Double.isFinite(cost)
        ? new Verdict.Settled(cost)
        : new Verdict.Cuts(List.of(Covers.notWithin(support, Family.CYCLE_COVER)));
  }

  @Override
  public Verdict separate(Point point, Search search) {
    Support support = edges.support(point, search);
    if (point.isRoot()) {
      tours.guide(support, search);
    }
    if (search.cutoff() < cutoff) {
      cutoff = search.cutoff();
      pricer.tighten(cutoff);
    }
    return point.objective() >= cutoff || isTailingOff(point)
        ? Verdict.SATISFIED
        : new Verdict.Cuts(cuts(support, search));
  }

  private boolean isTailingOff(Point point) {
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

  private List<Cut> cuts(Support support, Search search) {
    List<Cut> cuts = new ArrayList<>();
    Connectivity flows = new Connectivity(support, LEAST_VIOLATION);
    add(cuts, Family.LOGICAL, () -> Connectivity.logical(support, LEAST_VIOLATION));
    add(cuts, Family.GSEC, flows::subtours);
    add(cuts, Family.CONDITIONAL_PRIZE, () -> flows.conditional(-cutoff));
    if (cuts.size() < FEW) {
      add(cuts, Family.TWO_MATCHING, () -> Blossoms.separate(support, LEAST_VIOLATION));
    }
    if (cuts.size() < FEW) {
      add(cuts, Family.EXTENDED_COVER, () -> Covers.knapsack(support, true, LEAST_VIOLATION));
      add(cuts, Family.CYCLE_COVER, () -> Covers.cycles(support, LEAST_VIOLATION));
      add(cuts, Family.PATH, () -> PathCuts.separate(support, edges.reach, LEAST_VIOLATION));
    }
    if (cuts.isEmpty()) {
      add(cuts, Family.COVER, () -> Covers.knapsack(support, false, LEAST_VIOLATION));
    }
    if (cuts.isEmpty()) {
      add(cuts, Family.CONDITIONAL_SUPPORT, () -> enumerate(support, search));
    }
    return cuts;
  }

  private void add(List<Cut> cuts, Family family, Supplier<List<Cut>> found) {
    if (families.contains(family)) {
      cuts.addAll(found.get());
    }
  }

  /** Each enumeration that runs out of steps has more of the next ones skipped. */
  private List<Cut> enumerate(Support support, Search search) {
    if (skippedEnumerations++ < failedEnumerations / 4) {
      return List.of();
    }
    skippedEnumerations = 0;
    Enumeration routes = new Enumeration(support, edges.reach, -cutoff, ENUMERATION_STEPS);
    routes.best().ifPresent(route -> tours.polish(route, search));
    failedEnumerations = routes.isComplete() ? failedEnumerations / 2 : failedEnumerations + 1;
    return routes.isComplete()
        ? List.of(Covers.notWithin(support, Family.CONDITIONAL_SUPPORT))
        : List.of();
  }
}
