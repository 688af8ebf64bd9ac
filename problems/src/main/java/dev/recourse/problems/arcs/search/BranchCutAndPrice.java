package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.problems.arcs.cuts.Cutsets;
import dev.recourse.problems.arcs.local.Population;
import dev.recourse.problems.arcs.pricing.Neighbourhoods;
import dev.recourse.problems.arcs.pricing.RouteSearch;
import dev.recourse.problems.arcs.streets.Streets;
import dev.recourse.stochastic.model.Formulation;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the search together. */
public final class BranchCutAndPrice {
  /**
   * Rank-1 cuts slow pricing so much that they join only a search that has taken this many nodes.
   */
  private static final int RANK_ONE_NODES = 200;

  private BranchCutAndPrice() {}

  public static Formulation.Setup setUp(Streets streets, int ngSize, StopSignal stop, int threads) {
    return setUp(
        streets,
        ngSize,
        stop,
        threads,
        Optional.of(new Population(streets, streets.capacity, streets.vehicles)),
        true);
  }

  /**
   * Returns a search whose plans and bounds come from the master alone, which is slower and puts it
   * to the test.
   */
  public static Formulation.Setup withoutShortcuts(Streets streets, int ngSize, boolean cuts) {
    return setUp(streets, ngSize, StopSignal.NEVER, 1, Optional.empty(), cuts);
  }

  private static Formulation.Setup setUp(
      Streets streets,
      int ngSize,
      StopSignal stop,
      int threads,
      Optional<Population> population,
      boolean cuts) {
    Master master = new Master(streets);
    Cutsets cutsets = new Cutsets(streets);
    Neighbourhoods neighbourhoods = new Neighbourhoods(streets, ngSize);
    RouteSearch routes = new RouteSearch(streets, neighbourhoods, threads, stop);
    PlanFinder plans = new PlanFinder(master, cutsets, population, threads > 1, stop);
    RoutePricer pricer = new RoutePricer(master, neighbourhoods, routes, plans, stop);
    BitSet deadheading = new BitSet();
    deadheading.set(0, streets.count);
    return new Formulation.Setup(
        master.lp(),
        deadheading,
        List.of(
            pricer,
            new Separation(
                master,
                pricer,
                cutsets,
                neighbourhoods,
                routes,
                plans,
                cuts,
                population.isPresent() ? RANK_ONE_NODES : 0),
            plans,
            new Branching(master, pricer)),
        NodeOrder.BEST_BOUND,
        Map::of);
  }
}
