package dev.recourse.problems.arcs.search;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.arcs.cuts.RankOneCut;
import dev.recourse.problems.arcs.cuts.UsedRoute;
import dev.recourse.problems.arcs.pricing.ReducedCostParts;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The set-partitioning LP.
 *
 * <p>Its own columns are each street's deadheading z, a costly artificial column for each task, the
 * cost of serving, and those of the {@link BoxStabilisation}. Its rows say that each task is served
 * once, that z is at least what the routes deadhead, and that the fleet suffices. Cuts and
 * branchings on z then leave pricing as it is, and no street gets a negative price.
 */
final class SetPartitioningLp {
  private static final double ZERO = 1e-7;

  /** The LP is seldom further than this share from the optimum; a wider gap means a poor plan. */
  private static final double LIKELY_GAP = 0.015;

  /** No optimum reaches this bound on a route. With it, new columns keep dual feasibility. */
  private static final double UNREACHED = 1.5;

  final StreetNetwork streets;
  final BoxStabilisation box;
  private final int fleetRow;

  SetPartitioningLp(StreetNetwork streets) {
    this.streets = streets;
    fleetRow = streets.tasks + streets.count;
    box = new BoxStabilisation(streets, fleetRow + 1);
  }

  LpModel lp() {
    LpModel lp = new LpModel();
    // The rows keep z from being negative. With a lower bound of −1 it stays basic, so the dual
    // value of its row is the true cost of deadheading.
    for (int street = 0; street < streets.count; street++) {
      lp.addColumn(streets.cost[street], -1, mostDeadheading(streets));
    }
    for (int task = 0; task < streets.tasks; task++) {
      lp.addRow(
          SparseVector.EMPTY.with(lp.addColumn(2 * streets.mostCost() + 1, 0, UNREACHED), 1), 1, 1);
    }
    for (int street = 0; street < streets.count; street++) {
      lp.addRow(SparseVector.EMPTY.with(street, -1), -mostDeadheading(streets) - 1, 0);
    }
    lp.addRow(SparseVector.EMPTY, -1, streets.vehicles);
    lp.addColumn(streets.serviceCost(), 1, 1);
    box.addTo(lp);
    return lp;
  }

  /** No vehicle needs to deadhead along a street more than twice. */
  static double mostDeadheading(StreetNetwork streets) {
    return 2.0 * streets.vehicles + 1;
  }

  PricedColumn column(List<Integer> walk) {
    double[] entries = new double[fleetRow + 1];
    for (int step : walk) {
      entries[DeadheadWalks.street(step) + (DeadheadWalks.serves(step) ? 0 : streets.tasks)]++;
    }
    entries[fleetRow] = 1;
    return new PricedColumn(0, UNREACHED, SparseVector.of(entries), walk);
  }

  ReducedCostParts prices(Pricer.Duals duals) {
    double[] rows = duals.rows().dense(fleetRow + 1);
    List<Pricer.Weighted> cuts =
        duals.cuts().stream()
            .filter(cut -> cut.row() instanceof RankOneCut && cut.dual() < 0)
            .toList();
    return new ReducedCostParts(
        -rows[fleetRow],
        Arrays.stream(rows, 0, streets.tasks).map(dual -> -dual).toArray(),
        Arrays.stream(rows, streets.tasks, fleetRow).map(dual -> Math.max(0, -dual)).toArray(),
        cuts.stream().map(cut -> (RankOneCut) cut.row()).toList(),
        cuts.stream().mapToDouble(cut -> -cut.dual()).toArray());
  }

  /** Returns how far the LP is below the cutoff, or would be if the best plan were a good one. */
  double gap(SearchContext search) {
    return Math.min(
        search.cutoff() - search.lp().objective(), LIKELY_GAP * Math.abs(search.lp().objective()));
  }

  int firstRoute() {
    return fleetRow + 1 + 2 * streets.tasks;
  }

  /** Returns the routes of a point, the most used first. */
  List<UsedRoute> routes(LpPoint point, SearchContext search) {
    List<PricedColumn> columns = search.pricedColumns();
    return IntStream.range(0, columns.size())
        .filter(k -> point.value(firstRoute() + k) > ZERO)
        .mapToObj(k -> new UsedRoute(columns.get(k).tag(), point.value(firstRoute() + k)))
        .sorted(Comparator.comparingDouble(route -> -route.value()))
        .toList();
  }

  /** Returns a point's plan, if any two of its routes serve the same tasks or none in common. */
  Optional<FleetPlan> plan(List<UsedRoute> routes) {
    Map<BitSet, int[]> cheapest =
        FleetPlan.cheapestByTasks(
            streets, routes.stream().map(used -> DeadheadWalks.route(streets, used.walk())));
    return Optional.of(FleetPlan.of(streets, List.copyOf(cheapest.values())))
        .filter(plan -> plan.routes().size() <= streets.vehicles && plan.flaw(streets).isEmpty());
  }
}
