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
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Finds plans. The population breeds on a thread of its own if there is one, and else between LPs;
 * it gets less time the longer it finds nothing better. LP points and the {@link
 * RestrictedMasterHeuristic} suggest children.
 */
final class PlanFinder implements Heuristic {
  private static final int FIRST_CHILDREN = 3;
  private static final double SHARED_THREAD = 0.3;

  /** The population's share of the time halves with this many children that are no better. */
  private static final double FADING = 300;

  private static final double MASTER_SHARE = 0.05;
  private static final long PAUSE_NANOS = 10_000_000;

  private final SetPartitioningLp master;
  private final StreetNetwork streets;
  private final CutsetSeparation cutsets;
  private final Optional<ElitePlans> population;
  private final boolean ownThread;
  private final StopSignal stop;
  private final long start = System.nanoTime();
  private CompletableFuture<?> breeding = CompletableFuture.completedFuture(null);
  private volatile boolean finished;
  private boolean begun;
  private long breedingNanos;
  private int barren;
  private long masterNanos;

  /** Without a population, plans come from the LP alone, and there is no first bound. */
  PlanFinder(
      SetPartitioningLp master,
      CutsetSeparation cutsets,
      Optional<ElitePlans> population,
      boolean ownThread,
      StopSignal stop) {
    this.master = master;
    this.cutsets = cutsets;
    this.population = population;
    this.ownThread = ownThread;
    this.stop = () -> finished || stop.isRaised();
    streets = master.streets;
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
  List<List<Integer>> news(List<BranchingDecision> decisions, SearchContext search) {
    if (population.isEmpty()) {
      return List.of();
    }
    ElitePlans plans = population.get();
    double before = search.cutoff();
    if (!begun) {
      begun = true;
      begin(plans, decisions.isEmpty(), search);
    }
    collect(plans, search);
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
    List<UsedRoute> used = master.routes(point, search);
    population.ifPresent(
        plans -> {
          plans.suggest(rounded(used));
          long now = System.nanoTime();
          if ((double) masterNanos < MASTER_SHARE * (double) (now - start)) {
            RestrictedMasterHeuristic.solve(
                    streets,
                    Stream.concat(
                        search.pricedColumns().stream()
                            .map(column -> DeadheadWalks.route(streets, column.tag())),
                        plans.members().stream().flatMap(plan -> plan.routes().stream())),
                    search.cutoff(),
                    stop)
                .ifPresent(
                    plan -> {
                      offer(plan, search);
                      plans.suggest(plan.routes());
                    });
            masterNanos += System.nanoTime() - now;
          }
        });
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
          CompletableFuture.runAsync(
              () -> {
                while (!stop.isRaised()) {
                  if (isDue()) {
                    breed(plans);
                  } else {
                    LockSupport.parkNanos(PAUSE_NANOS);
                  }
                }
              },
              work -> {
                Thread thread = new Thread(work, "plan-search");
                thread.setDaemon(true);
                thread.start();
              });
    }
    if (atRoot) {
      OneIndexRelaxation relaxation = new OneIndexRelaxation(streets, cutsets);
      TreeResult result = relaxation.search(() -> collect(plans, search), stop);

      search.raiseNodeBound(result.progress().bound());
      relaxation.cuts().forEach(search::addCut);
    }
  }

  /** Returns the cost of the best plan. */
  private double collect(ElitePlans plans, SearchContext search) {
    if (breeding.isCompletedExceptionally()) {
      breeding.join();
    }
    if (!ownThread && isDue()) {
      breed(plans);
    }
    plans.best().ifPresent(plan -> offer(plan, search));
    return search.progress().incumbent();
  }

  private boolean isDue() {
    return (double) breedingNanos
        <= (ownThread ? 1 : SHARED_THREAD)
            / (1 + barren / FADING)
            * (double) (System.nanoTime() - start);
  }

  private void breed(ElitePlans plans) {
    long now = System.nanoTime();
    Optional<FleetPlan> before = plans.best();
    plans.breed(stop);
    barren = plans.best().equals(before) ? barren + 1 : 0;

    breedingNanos += System.nanoTime() - now;
  }

  /** Returns the most used routes that are mostly new, and then the others. */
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
