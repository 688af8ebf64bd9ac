package dev.recourse.problems.arcs.search;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.cuts.RankOneSeparation;
import dev.recourse.problems.arcs.cuts.UsedRoute;
import dev.recourse.problems.arcs.pricing.NgNeighbourhoods;
import dev.recourse.problems.arcs.pricing.RouteSearch;
import dev.recourse.problems.arcs.search.RoutePricer.Effort;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides what follows each priced LP: moves of the {@link BoxStabilisation}; cuts on the
 * deadheading, more memory and rank-1 cuts while they pay; and harder pricing before the node is
 * split.
 */
final class ArcCutSeparator implements Separator {
  private static final int EXACT_STEPS = 50_000;
  private static final int RANK_ONE_CUTS = 20;

  /** Rank-1 cuts wait until there are few others, and few routes have a repeat to forbid. */
  private static final int FEW_CUTS = 10;

  private static final double FEW_REPEATS = 0.3;

  /** Memory grows, and rank-1 cuts are made, while exact pricing takes no more labels. */
  private static final int MOST_LABELS = 200_000;

  private static final int RANK_ONE_LABELS = 15_000;

  /**
   * A bound that closes no node is proven only at every so many rounds of the root, and depths of
   * the tree.
   */
  private static final int BOUNDING_ROUNDS = 3;

  private static final int BOUNDING_DEPTHS = 4;

  /** A node is left when some rounds have closed less than a share of its gap. */
  private static final int ROOT_ROUNDS = 5;

  private static final int NODE_ROUNDS = 2;
  private static final double PROGRESS = 0.06;

  /** A point may miss this much service, and still be cut off or branched on. */
  private static final double SMALL_MISS = 0.5;

  private static final SeparationResult AGAIN = new SeparationResult.Narrowed();

  private final SetPartitioningLp master;
  private final RoutePricer pricer;
  private final CutsetSeparation cutsets;
  private final RankOneSeparation rankOne;
  private final NgNeighbourhoods neighbourhoods;
  private final RouteSearch routes;
  private final PlanFinder plans;
  private final boolean cutting;
  private final int rankOneFrom;
  private final List<Double> objectives = new ArrayList<>();
  private List<BranchingDecision> node = List.of();
  private boolean tailing;

  ArcCutSeparator(
      SetPartitioningLp master,
      RoutePricer pricer,
      CutsetSeparation cutsets,
      NgNeighbourhoods neighbourhoods,
      RouteSearch routes,
      PlanFinder plans,
      boolean cutting,
      int rankOneFrom) {
    this.cutting = cutting;
    this.rankOneFrom = rankOneFrom;
    this.master = master;
    this.pricer = pricer;
    this.cutsets = cutsets;
    this.neighbourhoods = neighbourhoods;
    this.routes = routes;
    this.plans = plans;
    rankOne = new RankOneSeparation(master.streets);
  }

  @Override
  public String name() {
    return "separation";
  }

  @Override
  public int poolCapacity() {
    return 1500;
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double gap = master.gap(search);
    double miss = master.box.miss(search);
    Effort effort = pricer.effort();
    boolean settled = miss <= (effort == Effort.COMPLETE ? 0 : SMALL_MISS);
    master.box.move(settled, search);
    List<UsedRoute> used = master.routes(point, search);
    master.plan(used).ifPresent(plan -> plans.offer(plan, search));

    if (!point.decisions().equals(node)) {
      node = point.decisions();
      objectives.clear();
      tailing = false;
    }
    if (!settled) {
      if (cutting && !tailing) {
        cutsets.separate(point.values(), 0).forEach(search::addCut);
      }
      return AGAIN;
    }
    tailing =
        tailing
            || !cutting
            || gap <= 0
            || isTailingOff(point, gap)
            || !strengthen(point, used, search);
    Effort next = effortAfter(point);
    pricer.make(next);
    return tailing && next == effort ? SeparationResult.SATISFIED : AGAIN;
  }

  /**
   * Without fractional deadheading to branch on, only an optimum is sure to be a plan or to split a
   * pair.
   */
  private Effort effortAfter(LpPoint point) {
    if (!tailing) {
      return point.isRoot() && objectives.size() % BOUNDING_ROUNDS == 0
          ? Effort.BOUNDING
          : Effort.QUICK;
    }
    if (pricer.effort() == Effort.COMPLETE || isWhole(point)) {
      return Effort.COMPLETE;
    }
    return point.decisions().size() % BOUNDING_DEPTHS == 0 ? Effort.BOUNDING : pricer.effort();
  }

  /** Returns whether it has found a cut, or a repeat to forbid. */
  private boolean strengthen(LpPoint point, List<UsedRoute> used, SearchContext search) {
    List<Cut> cuts =
        new ArrayList<>(cutsets.separate(point.values(), point.isRoot() ? EXACT_STEPS : 0));
    boolean narrowed = false;
    if (routes.exactLabels() <= MOST_LABELS) {
      double repeating = 0;
      double total = 0;
      for (UsedRoute route : used) {
        total += route.value();
        if (DeadheadWalks.repeatsATask(route.walk()) && neighbourhoods.forbid(route.walk())) {
          narrowed = true;
          repeating += route.value();
        }
      }
      if (cuts.size() < FEW_CUTS
          && repeating < FEW_REPEATS * total
          && routes.exactLabels() <= RANK_ONE_LABELS
          && search.progress().nodes() >= rankOneFrom) {
        cuts.addAll(rankOne.separate(used, RANK_ONE_CUTS));
      }
    }
    cuts.forEach(search::addCut);
    return narrowed || !cuts.isEmpty();
  }

  private boolean isWhole(LpPoint point) {
    return Arrays.stream(point.values(), 0, master.streets.count)
        .allMatch(value -> Math.abs(value - Math.rint(value)) < 0.01);
  }

  private boolean isTailingOff(LpPoint point, double gap) {
    objectives.add(point.objective());
    int back = objectives.size() - 1 - (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS);
    return back >= 0 && point.objective() - objectives.get(back) <= PROGRESS * gap;
  }
}
