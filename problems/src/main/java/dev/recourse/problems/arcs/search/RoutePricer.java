package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.arcs.cuts.RankOneCut;
import dev.recourse.problems.arcs.pricing.BidirectionalLabelling;
import dev.recourse.problems.arcs.pricing.NgNeighbourhoods;
import dev.recourse.problems.arcs.pricing.ReducedCostParts;
import dev.recourse.problems.arcs.pricing.RoutePool;
import dev.recourse.problems.arcs.pricing.RyanFosterPairs;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Prices routes: from the pool, by ever wider searches, and then exactly. Each exact search gives a
 * bound, since no plan has more routes than there are vehicles.
 */
final class RoutePricer implements Pricer {
  /** Each search is several times as wide as the last, so those that fail cost little in all. */
  private static final int[] WIDTHS = {1, 4, 20, BidirectionalLabelling.EXACT};

  private static final int QUICK_LEVELS = 2;
  private static final int PROBING_WIDTH = 2;

  /** No search is made if the pool has this many improving routes among its cheapest. */
  private static final int LEAST_POOLED = 3;

  private static final int POOLED_TRIES = 2000;

  /** More columns, in one round or in the LP, slow it, and few of them enter its basis. */
  private static final int MOST_ADDED = 40;

  private static final int COLUMNS_A_TASK = 10;

  /** The last columns gain little, so pricing ends when at most this share of the gap is left. */
  private static final double LOOSENESS = 0.4;

  /** How hard to price while the LP is below the cutoff. */
  enum Effort {
    /** Narrow searches only. */
    QUICK,
    /** Exact searches too, which give a bound. */
    BOUNDING,
    /** Exact searches until no route improves the LP. */
    COMPLETE
  }

  final NgNeighbourhoods neighbourhoods;
  final BidirectionalLabelling routes;

  private final RoutePool pool = new RoutePool();
  private final SetPartitioningLp master;
  private final StreetNetwork streets;

  private final PlanFinder plans;
  private final StopSignal stop;
  private final double objectiveStep;
  private List<BranchingDecision> node = List.of();
  private Effort effort = Effort.QUICK;
  private boolean exhaustive;
  private int narrowest;

  RoutePricer(
      SetPartitioningLp master, BidirectionalLabelling routes, PlanFinder plans, StopSignal stop) {
    this.master = master;
    neighbourhoods = routes.neighbourhoods;
    this.routes = routes;
    this.plans = plans;
    this.stop = stop;
    streets = master.streets;
    objectiveStep = streets.costStep();
  }

  @Override
  public String name() {
    return "route-pricing";
  }

  @Override
  public double objectiveStep() {
    return objectiveStep;
  }

  @Override
  public boolean needsOptima() {
    return true;
  }

  @Override
  public boolean wasExhaustive() {
    return exhaustive;
  }

  @Override
  public int columnCapacity() {
    return 200 + COLUMNS_A_TASK * streets.tasks;
  }

  @Override
  public Row row(Cut cut) {
    return cut.tag().isEmpty() ? column -> 0 : new RankOneCut(streets, cut.tag());
  }

  @Override
  public Predicate<PricedColumn> allowed(List<BranchingDecision> decisions) {
    RyanFosterPairs pairs = new RyanFosterPairs(decisions);
    return column -> pairs.allows(column.tag()) && neighbourhoods.allows(column.tag());
  }

  @Override
  public List<PricedColumn> price(Duals duals, SearchContext search) {
    // The artificial columns can serve any task. So only decisions on the deadheading can make the
    // LP infeasible, and no route mends that.
    exhaustive = duals.farkas();
    if (exhaustive) {
      return List.of();
    }
    List<PricedColumn> known =
        plans.newWalks(duals.decisions(), search).stream()
            .map(master::column)
            .filter(allowed(duals.decisions()))
            .toList();
    if (!known.isEmpty() && !Set.copyOf(search.pricedColumns()).containsAll(known)) {
      return known;
    }
    if (!duals.decisions().equals(node)) {
      node = duals.decisions();
      effort = Effort.QUICK;
    }
    double objective = search.lp().objective();
    Effort needed = objective >= search.cutoff() ? Effort.COMPLETE : effort;
    ReducedCostParts prices = master.prices(duals);
    RyanFosterPairs pairs = new RyanFosterPairs(node);
    double tolerance = needed == Effort.COMPLETE ? tolerance(search) : looseTolerance(search);

    List<PricedColumn> pooled = pooled(prices, -tolerance, node);
    if (pooled.size() >= LEAST_POOLED) {
      return pooled;
    }
    int levels = needed == Effort.QUICK ? QUICK_LEVELS : WIDTHS.length;
    for (int level = Math.min(narrowest, levels - 1); level < levels; level++) {
      BidirectionalLabelling.Found found = routes.find(prices, pairs, WIDTHS[level]);
      found.least().ifPresent(least -> raise(objective + streets.vehicles * least, search));
      exhaustive = found.least().orElse(Double.NEGATIVE_INFINITY) >= -tolerance(search);
      found.walks().forEach(pool::add);
      List<PricedColumn> columns =
          columns(
              Stream.concat(pooled.stream().map(PricedColumn::tag), found.walks().stream()),
              prices,
              Double.POSITIVE_INFINITY,
              node);
      if (!columns.isEmpty() && prices.of(columns.get(0)) < -tolerance) {
        return columns;
      }
      if (node.isEmpty() && found.least().isPresent()) {
        // A better plan costs at least one step less, and none of its other routes has a reduced
        // cost below the least.
        routes.closeStreets(
            prices,
            search.progress().incumbent()
                - 0.99 * objectiveStep
                + tolerance(search) * streets.vehicles
                - objective
                - (streets.vehicles - 1) * found.least().getAsDouble());
      }
      narrowest = Math.min(level + 1, WIDTHS.length - 2);
    }
    narrowest = 0;
    return List.of();
  }

  Effort effort() {
    return effort;
  }

  /** Sets the effort for the rest of this node. */
  void setEffort(Effort newEffort) {
    effort = newEffort;
  }

  /** Returns pricing for a probe, which is narrow and gives up after some rounds. */
  Function<Duals, List<PricedColumn>> narrowly(int rounds, SearchContext search) {
    AtomicInteger left = new AtomicInteger(rounds);
    return duals -> {
      ReducedCostParts prices = master.prices(duals);
      double limit = -looseTolerance(search);
      if (left.getAndDecrement() <= 0 || stop.isRaised()) {
        return List.of();
      }
      List<PricedColumn> pooled = pooled(prices, limit, duals.decisions());
      if (pooled.size() >= LEAST_POOLED) {
        return pooled;
      }
      List<List<Integer>> walks =
          routes.find(prices, new RyanFosterPairs(duals.decisions()), PROBING_WIDTH).walks();
      walks.forEach(pool::add);
      return columns(walks.stream(), prices, limit, duals.decisions());
    };
  }

  private List<PricedColumn> pooled(
      ReducedCostParts prices, double limit, List<BranchingDecision> decisions) {
    return columns(pool.cheaperThan(limit, prices).limit(POOLED_TRIES), prices, limit, decisions);
  }

  private double tolerance(SearchContext search) {
    return Tolerances.around(search.lp().objective(), Tolerances.CHECK)
        / Math.max(1, streets.vehicles);
  }

  private double looseTolerance(SearchContext search) {
    return Math.max(
        tolerance(search),
        (node.isEmpty() && effort == Effort.BOUNDING ? LOOSENESS / 4 : LOOSENESS)
            * Math.max(objectiveStep / 2, master.gap(search))
            / (double) streets.vehiclesFor(streets.totalLoad()));
  }

  private void raise(double bound, SearchContext search) {
    search.raiseNodeBound(bound > streets.mostCost() + 0.5 ? Double.POSITIVE_INFINITY : bound);
  }

  /** Makes columns without duplicates, since a route is found through several of its tasks. */
  private List<PricedColumn> columns(
      Stream<List<Integer>> walks,
      ReducedCostParts prices,
      double limit,
      List<BranchingDecision> decisions) {
    Set<SparseVector> seen = new HashSet<>();
    RyanFosterPairs pairs = new RyanFosterPairs(decisions);
    return walks
        .filter(walk -> pairs.allows(walk) && neighbourhoods.allows(walk))
        .map(master::column)
        .filter(column -> seen.add(column.entries()) && prices.of(column) < limit)
        .limit(MOST_ADDED)
        .toList();
  }
}
