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
import dev.recourse.problems.arcs.search.RoutePricer.Effort;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides what follows each priced LP. First the {@link BoxStabilisation} moves. Then come cuts and
 * wider ng-neighbourhoods while they raise the bound, and harder pricing before the node is split.
 */
final class ArcCutSeparator implements Separator {
  /** These keep a round's separation, and the pricing after it, from outweighing its LP. */
  private static final int EXACT_STEPS = 50_000;

  private static final int RANK_ONE_CUTS = 20;

  /** Rank-1 cuts slow pricing, so they wait until other cuts and repeated tasks are few. */
  private static final int FEW_CUTS = 10;

  private static final double FEW_REPEATS = 0.3;

  /** Wider neighbourhoods and rank-1 cuts multiply the labels, so each stops at a number. */
  private static final int MOST_LABELS = 200_000;

  private static final int RANK_ONE_LABELS = 15_000;

  /** Exact pricing is dear, so it bounds an open node only once in so many rounds or depths. */
  private static final int BOUNDING_ROUNDS = 3;

  private static final int BOUNDING_DEPTHS = 4;

  /** Branching pays better once this many rounds have closed only a small share of the gap. */
  private static final int ROOT_ROUNDS = 5;

  private static final int NODE_ROUNDS = 2;
  private static final double PROGRESS = 0.06;

  /** A point whose services are off by this much in all is near enough to cut or branch on. */
  private static final double SMALL_MISS = 0.5;

  private static final SeparationResult AGAIN = new SeparationResult.Narrowed();

  private final SetPartitioningLp master;
  private final RoutePricer pricer;
  private final CutsetSeparation cutsets;
  private final RankOneSeparation rankOne;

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
      PlanFinder plans,
      boolean cutting,
      int rankOneFrom) {
    this.cutting = cutting;
    this.rankOneFrom = rankOneFrom;
    this.master = master;
    this.pricer = pricer;
    this.cutsets = cutsets;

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
    pricer.setEffort(next);
    return tailing && next == effort ? SeparationResult.SATISFIED : AGAIN;
  }

  /**
   * Returns how hard to price next. If the deadheading is whole, only the LP's true optimum is sure
   * to be a plan or to have a pair of tasks to branch on.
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
    int labels = pricer.routes.exactLabels();
    if (labels <= MOST_LABELS) {
      double repeating = 0;
      double total = 0;
      for (UsedRoute route : used) {
        total += route.value();
        if (DeadheadWalks.repeatsATask(route.walk())
            && pricer.neighbourhoods.forbid(route.walk())) {
          narrowed = true;
          repeating += route.value();
        }
      }
      if (cuts.size() < FEW_CUTS
          && repeating < FEW_REPEATS * total
          && labels <= RANK_ONE_LABELS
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
