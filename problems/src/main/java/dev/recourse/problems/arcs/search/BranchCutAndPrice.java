package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.local.ElitePlans;
import dev.recourse.problems.arcs.pricing.BidirectionalLabelling;
import dev.recourse.problems.arcs.pricing.NgNeighbourhoods;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.stochastic.model.Formulation;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Assembles the LP and the plugins of arc routing's branch-cut-and-price. */
public final class BranchCutAndPrice {
  /** Rank-1 cuts slow pricing so much that they join only a search that has proved long. */
  private static final int RANK_ONE_NODES = 200;

  private BranchCutAndPrice() {}

  public static Formulation.Setup setUp(
      StreetNetwork streets, int ngSize, StopSignal stop, int threads) {
    ElitePlans population = new ElitePlans(streets, streets.capacity, streets.vehicles);
    return setUp(streets, ngSize, stop, threads, Optional.of(population), true);
  }

  /** Returns a search without heuristics or a first bound, which would hide faults from tests. */
  public static Formulation.Setup withoutShortcuts(
      StreetNetwork streets, int ngSize, boolean cuts) {
    return setUp(streets, ngSize, StopSignal.NEVER, 1, Optional.empty(), cuts);
  }

  private static Formulation.Setup setUp(
      StreetNetwork streets,
      int ngSize,
      StopSignal stop,
      int threads,
      Optional<ElitePlans> population,
      boolean cuts) {
    SetPartitioningLp master = new SetPartitioningLp(streets);
    CutsetSeparation cutsets = new CutsetSeparation(streets);
    NgNeighbourhoods neighbourhoods = new NgNeighbourhoods(streets, ngSize);
    BidirectionalLabelling routes =
        new BidirectionalLabelling(streets, neighbourhoods, threads, stop);
    PlanFinder plans = new PlanFinder(master, cutsets, routes, population, threads > 1, stop);
    RoutePricer pricer = new RoutePricer(master, routes, plans, stop);
    int rankOneFrom = population.isPresent() ? RANK_ONE_NODES : 0;
    ArcCutSeparator separator =
        new ArcCutSeparator(master, pricer, cutsets, plans, cuts, rankOneFrom);
    BitSet deadheading = new BitSet();
    deadheading.set(0, streets.count);
    return new Formulation.Setup(
        master.lp(),
        deadheading,
        List.of(pricer, separator, plans, new DeadheadBranching(master, pricer)),
        NodeOrder.BEST_BOUND,
        Map::of);
  }
}
