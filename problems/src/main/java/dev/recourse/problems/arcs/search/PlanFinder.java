package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.cuts.UsedRoute;
import dev.recourse.problems.arcs.local.ElitePlans;
import dev.recourse.problems.arcs.pricing.BidirectionalLabelling;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Finds plans by breeding {@link ElitePlans}, on a thread of its own if there is one, and else
 * between LPs. LP points and the {@link RestrictedMasterHeuristic} suggest children. Effort is
 * shared by counted work and never by time, so on one thread every run takes the same course.
 */
final class PlanFinder implements Heuristic {
  /** A few quick children come before the first LP, so that it has a cutoff and columns. */
  private static final int FIRST_CHILDREN = 3;

  /**
   * Breeding may do this much work for each unit of the tree's. On the tree's thread the proof gets
   * most of the time. On its own thread the ratio is above 1, so that an error in the weights below
   * does not leave that thread idle.
   */
  private static final double SHARED_THREAD = 0.5;

  private static final double OWN_THREAD = 2;

  /** The ratio halves over this many children that are no better, as few more will be. */
  private static final double FADING = 300;

  /** The restricted master seldom finds what breeding does not, so its ratio is small. */
  private static final double RESTRICTED_MASTER = 0.1;

  /**
   * The unit of work is one row of an LP in one pivot, or one path tried in pricing. These are the
   * measured costs, in that unit, of a pivot besides its rows, of a step of ruin and recreate, and
   * of one street in a round of the {@link OneIndexRelaxation}. A step also scans the tasks, 20 to
   * a unit.
   */
  private static final int PIVOT_WORK = 150;

  private static final int STEP_WORK = 20;
  private static final int STREET_WORK = 500;

  /** An idle thread looks this often whether it has earned another child. */
  private static final long PAUSE_NANOS = 10_000_000;

  private final SetPartitioningLp master;
  private final StreetNetwork streets;
  private final CutsetSeparation cutsets;
  private final BidirectionalLabelling pricing;
  private final Optional<ElitePlans> population;
  private final boolean ownThread;
  private final StopSignal stop;
  private final RestrictedMasterHeuristic restrictedMaster;
  private CompletableFuture<?> breeding = CompletableFuture.completedFuture(null);
  private volatile boolean finished;
  private boolean begun;
  private long pivots;
  private long pricingWork;
  private final AtomicLong treeWork = new AtomicLong();
  private long breedingWork;
  private int barren;

  /** Without a population, plans come from the LP alone, and there is no first bound. */
  PlanFinder(
      SetPartitioningLp master,
      CutsetSeparation cutsets,
      BidirectionalLabelling pricing,
      Optional<ElitePlans> population,
      boolean ownThread,
      StopSignal stop) {
    this.master = master;
    this.cutsets = cutsets;
    this.pricing = pricing;
    this.population = population;
    this.ownThread = ownThread;
    this.stop = () -> finished || stop.isRaised();
    streets = master.streets;
    restrictedMaster = new RestrictedMasterHeuristic(streets, this.stop);
  }

  @Override
  public String name() {
    return "plan-search";
  }

  @Override
  public void finish() {
    finished = true;
  }

  /**
   * Offers the best plan, and returns its walks if it is new. The first call also bounds the root
   * by {@link OneIndexRelaxation}.
   */
  List<List<Integer>> newWalks(List<BranchingDecision> decisions, SearchContext search) {
    if (population.isEmpty()) {
      return List.of();
    }
    ElitePlans plans = population.get();
    double before = search.cutoff();
    if (!begun) {
      begun = true;
      begin(plans, decisions.isEmpty(), search);
    }
    long work =
        (search.lp().iterations() - pivots) * (PIVOT_WORK + search.lp().model().rows())
            + pricing.work()
            - pricingWork;
    pivots = search.lp().iterations();
    pricingWork = pricing.work();
    collect(plans, work, search);
    return search.cutoff() < before
        ? Stream.concat(plans.best().stream(), plans.members().stream())
            .flatMap(plan -> plan.routes().stream())
            .map(route -> DeadheadWalks.of(streets, route))
            .distinct()
            .toList()
        : List.of();
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    if (population.isEmpty()) {
      return;
    }
    ElitePlans plans = population.get();
    plans.suggest(rounded(master.routes(point, search)));
    if ((double) restrictedMaster.work() <= RESTRICTED_MASTER * treeWork.doubleValue()) {
      Stream<int[]> known =
          Stream.concat(
              search.pricedColumns().stream()
                  .map(column -> DeadheadWalks.route(streets, column.tag())),
              plans.members().stream().flatMap(plan -> plan.routes().stream()));
      Optional<FleetPlan> found = restrictedMaster.solve(known, search.cutoff());
      found.ifPresent(plan -> offer(plan, search));
      found.map(FleetPlan::routes).ifPresent(plans::suggest);
    }
  }

  void offer(FleetPlan plan, SearchContext search) {
    if (plan.cost() < search.cutoff()) {
      search.offer(new FeasibleSolution(VehicleAssignment.values(streets, plan), plan.cost()));
    }
  }

  private void begin(ElitePlans plans, boolean atRoot, SearchContext search) {
    for (int child = 0; child < FIRST_CHILDREN && (child == 0 || !stop.isRaised()); child++) {
      breed(plans);
    }
    if (ownThread) {
      breeding =
          CompletableFuture.runAsync(() -> breedUntilStopped(plans), PlanFinder::startThread);
    }
    if (atRoot) {
      OneIndexRelaxation relaxation = new OneIndexRelaxation(streets, cutsets);
      TreeResult result =
          relaxation.search(() -> collect(plans, (long) STREET_WORK * streets.count, search), stop);

      search.raiseNodeBound(result.progress().bound());
      relaxation.cuts().forEach(search::addCut);
    }
  }

  /** Counts the tree's work, breeds a child if one is due, and returns the best plan's cost. */
  private double collect(ElitePlans plans, long work, SearchContext search) {
    treeWork.addAndGet(work);
    if (breeding.isCompletedExceptionally()) {
      breeding.join();
    }
    if (!ownThread && isDue()) {
      breed(plans);
    }
    plans.best().ifPresent(plan -> offer(plan, search));
    return search.progress().incumbent();
  }

  private void breedUntilStopped(ElitePlans plans) {
    while (!stop.isRaised()) {
      if (isDue()) {
        breed(plans);
      } else {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private static void startThread(Runnable work) {
    Thread thread = new Thread(work, "plan-search");
    thread.setDaemon(true);
    thread.start();
  }

  private boolean isDue() {
    double ratio = (ownThread ? OWN_THREAD : SHARED_THREAD) / (1 + barren / FADING);
    return (double) breedingWork <= ratio * treeWork.doubleValue();
  }

  private void breed(ElitePlans plans) {

    Optional<FleetPlan> before = plans.best();
    breedingWork += (long) plans.breed(stop) * (STEP_WORK + streets.tasks / 20);
    barren = plans.best().equals(before) ? barren + 1 : 0;
  }

  /** Orders a point's routes for a child: first those that repeat few of the earlier tasks. */
  private List<int[]> rounded(List<UsedRoute> used) {
    List<int[]> first = new ArrayList<>();
    List<int[]> later = new ArrayList<>();
    BitSet served = new BitSet();
    for (UsedRoute route : used) {
      BitSet tasks = DeadheadWalks.tasks(route.walk());
      boolean fresh = 5 * tasks.stream().filter(served::get).count() <= tasks.cardinality();
      (fresh ? first : later).add(DeadheadWalks.route(streets, route.walk()));
      if (fresh) {
        served.or(tasks);
      }
    }
    first.addAll(later);
    return first;
  }
}
