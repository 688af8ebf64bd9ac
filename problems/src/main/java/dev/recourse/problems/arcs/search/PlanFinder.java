package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.Decision;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.cuts.Cutsets;
import dev.recourse.problems.arcs.cuts.UsedRoute;
import dev.recourse.problems.arcs.local.Population;
import dev.recourse.problems.arcs.streets.Assignment;
import dev.recourse.problems.arcs.streets.Plan;
import dev.recourse.problems.arcs.streets.Streets;
import dev.recourse.problems.arcs.streets.Walks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Finds plans. The population breeds on a thread of its own if there is one, and else between LPs;
 * it gets less time the longer it finds nothing better. LP points and the {@link RestrictedMaster}
 * suggest children.
 */
final class PlanFinder implements Heuristic {
  private static final int FIRST_CHILDREN = 3;
  private static final double SHARED_THREAD = 0.3;

  /** The population's share of the time halves with this many children that are no better. */
  private static final double FADING = 300;

  private static final double MASTER_SHARE = 0.05;
  private static final long PAUSE_NANOS = 10_000_000;

  private final Master master;
  private final Streets streets;
  private final Cutsets cutsets;
  private final Optional<Population> population;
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
      Master master,
      Cutsets cutsets,
      Optional<Population> population,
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
   * by {@link OneIndex}.
   */
  List<List<Integer>> news(List<Decision> decisions, Search search) {
    if (population.isEmpty()) {
      return List.of();
    }
    Population plans = population.get();
    double before = search.cutoff();
    if (!begun) {
      begun = true;
      begin(plans, decisions.isEmpty(), search);
    }
    collect(plans, search);
    return search.cutoff() < before
        ? Stream.concat(plans.best().stream(), plans.members().stream())
            .flatMap(plan -> plan.routes().stream())
            .map(route -> Walks.of(streets, route))
            .distinct()
            .toList()
        : List.of();
  }

  @Override
  public void improve(Point point, Search search) {
    List<UsedRoute> used = master.routes(point, search);
    population.ifPresent(
        plans -> {
          plans.suggest(rounded(used));
          long now = System.nanoTime();
          if ((double) masterNanos < MASTER_SHARE * (double) (now - start)) {
            RestrictedMaster.solve(
                    streets,
                    Stream.concat(
                        search.pricedColumns().stream()
                            .map(column -> Walks.route(streets, column.tag())),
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

  void offer(Plan plan, Search search) {
    if (plan.cost() < search.cutoff()) {
      search.offer(new Solution(Assignment.values(streets, plan), plan.cost()));
    }
  }

  private void begin(Population plans, boolean atRoot, Search search) {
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
      OneIndex relaxation = new OneIndex(streets, cutsets);
      TreeResult result = relaxation.search(() -> collect(plans, search), stop);

      search.raiseNodeBound(result.progress().bound());
      relaxation.cuts().forEach(search::addCut);
    }
  }

  /** Returns the cost of the best plan. */
  private double collect(Population plans, Search search) {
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

  private void breed(Population plans) {
    long now = System.nanoTime();
    Optional<Plan> before = plans.best();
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
      BitSet tasks = Walks.tasks(route.walk());
      boolean fresh = 5 * tasks.stream().filter(served::get).count() <= tasks.cardinality();
      (fresh ? first : later).add(Walks.route(streets, route.walk()));
      if (fresh) {
        served.or(tasks);
      }
    }
    first.addAll(later);
    return first;
  }
}
