package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for the cheapest cover of the tasks by known routes, in a short search of its own. */
final class RestrictedMasterHeuristic {
  /** Its dives find a cover early or not at all, and no proof is needed. */
  private static final int NODES = 60;

  private final StreetNetwork streets;
  private final StopSignal stop;
  private long work;

  RestrictedMasterHeuristic(StreetNetwork streets, StopSignal stop) {
    this.streets = streets;
    this.stop = stop;
  }

  /** Returns the pivots of all its searches, each counted once for every row. */
  long work() {
    return work;
  }

  Optional<FleetPlan> solve(Stream<int[]> known, double cutoff) {
    Map<BitSet, int[]> cheapest =
        FleetPlan.cheapestByTasks(streets, known.map(route -> unserved(route, new BitSet())));
    List<int[]> routes = List.copyOf(cheapest.values());
    LpModel lp = new LpModel();
    IntStream.range(0, streets.tasks)
        .forEach(task -> lp.addRow(SparseVector.EMPTY, 1, Double.POSITIVE_INFINITY));
    lp.addRow(
        SparseVector.EMPTY, (double) streets.vehiclesFor(streets.totalLoad()), streets.vehicles);
    cheapest.forEach(
        (tasks, route) -> {
          SparseVector.Builder entries = new SparseVector.Builder();
          tasks.stream().forEach(task -> entries.add(task, 1));
          lp.addColumn(FleetPlan.cost(streets, route), 0, 1, entries.add(streets.tasks, 1).build());
        });
    BitSet all = new BitSet();
    all.set(0, routes.size());
    SearchState start =
        new SearchState(
            SearchState.FRESH.openNodes(),
            List.of(),
            List.of(),
            Optional.of(new FeasibleSolution(SparseVector.EMPTY, cutoff))
                .filter(unused -> Double.isFinite(cutoff)),
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            0);
    try (LpSolver solver = new AutoLpSolver(lp)) {
      TreeResult result =
          new SearchTree(
                  solver,
                  all,
                  List.of(new DivingHeuristic(all)),
                  NodeOrder.PLUNGE,
                  start,
                  new Mailbox())
              .run(SearchLimits.NONE.withNodes(NODES).withInterruption(stop), progress -> {});
      work += solver.iterations() * lp.rows();
      return result
          .incumbent()
          .map(best -> plan(best.values(), routes))
          .filter(plan -> plan.flaw(streets).isEmpty());
    }
  }

  /** Leaves each task to the first of the chosen routes that covers it. */
  private FleetPlan plan(SparseVector chosen, List<int[]> routes) {
    BitSet served = new BitSet();
    return FleetPlan.of(
        streets,
        IntStream.range(0, chosen.size())
            .mapToObj(entry -> unserved(routes.get(chosen.index(entry)), served))
            .toList());
  }

  /** Returns the arcs whose tasks are not yet in a set, and adds those. */
  private static int[] unserved(int[] route, BitSet served) {
    IntStream.Builder kept = IntStream.builder();
    for (int arc : route) {
      if (!served.get(arc / 2)) {
        served.set(arc / 2);
        kept.add(arc);
      }
    }
    return kept.build().toArray();
  }
}
