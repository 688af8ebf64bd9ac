package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.Tree;
import dev.recourse.problems.orienteering.cuts.Family;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.Units;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Orienteering with certain times, as a model that brings its own search. */
public final class BranchAndCut implements Formulation {
  /** The families that are used unless the user chooses. */
  public static final Set<Family> USUAL =
      Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(Family.BRANCH_COVER)));

  private final Places places;
  private final Set<Family> families;

  private BranchAndCut(Places places, Set<Family> families) {
    this.places = places;
    this.families = families;
  }

  public static TwoStageModel model(Places places, Set<Family> families) {
    return new TwoStageModel(
        new Core(
            places.name, Sense.MAX, 0, Visits.variables(places), List.of(), 2 * places.count, 0),
        new Distribution(List.of(), List.of()),
        Optional.empty(),
        Optional.of(new BranchAndCut(places, families)));
  }

  /**
   * Searches for the shortest tour through all of at least three places, for at most some nodes.
   */
  public static Progress shortestTour(Places places, long nodes) {
    double[] ones = new double[places.count];
    Arrays.fill(ones, 1);
    Places all = new Places("", places.ids, ones, places.time, 0, 0, Double.POSITIVE_INFINITY);
    double unit = timeUnit(all);
    Setup setup =
        setUp(
            new Edges(all.inUnits(1, unit), true),
            EnumSet.of(Family.GSEC, Family.TWO_MATCHING),
            StopSignal.NEVER,
            true);
    try (LpSolver lp = TunedLp.forPricing(setup.lp())) {
      Progress end =
          new Tree(lp, setup.integers(), setup.plugins(), setup.order())
              .run(Limits.NONE.withNodes(nodes), progress -> {})
              .progress();
      return new Progress(end.bound() * unit, end.incumbent() * unit, end.nodes(), end.openNodes());
    }
  }

  @Override
  public String describe() {
    return "orienteering among %s places within %s"
        .formatted(places.count, Quoting.plain(places.budget));
  }

  @Override
  public String method() {
    return Method.BRANCH_AND_CUT.word();
  }

  @Override
  public Setup setUp(Limits limits, int threads) {
    return setUp(
        new Edges(places.inUnits(costUnit(), timeUnit(places)), false), families, limits, true);
  }

  @Override
  public double costUnit() {
    return Units.enlarging(Arrays.stream(places.prize));
  }

  private static double timeUnit(Places places) {
    return Units.enlarging(Arrays.stream(places.time[places.start]));
  }

  /**
   * Returns a search whose routes come from the LP alone, which is slower and puts the cuts to the
   * test.
   */
  public static Setup withoutLocalSearch(Places places, Set<Family> families) {
    return setUp(new Edges(places, false), families, StopSignal.NEVER, false);
  }

  private static Setup setUp(Edges edges, Set<Family> families, StopSignal stop, boolean searches) {
    TourFinder tours = new TourFinder(edges, stop, searches);
    EdgePricer pricer = new EdgePricer(edges, tours);
    Branching branching = new Branching(edges, families.contains(Family.BRANCH_COVER));
    BitSet visits = new BitSet();
    visits.set(0, edges.places.count);
    return new Setup(
        edges.lp(),
        visits,
        List.of(pricer, new Separation(edges, families, tours, pricer), tours, branching),
        NodeOrder.BEST_BOUND,
        () ->
            branching.branchCoverCount() == 0
                ? Map.of()
                : Map.of(Family.BRANCH_COVER.word(), branching.branchCoverCount()));
  }

  @Override
  public List<String> stops(SparseVector plan) {
    return places.stops(Visits.route(places, plan));
  }

  @Override
  public Map<String, Double> figures(SparseVector plan) {
    return new TreeMap<>(
        Map.of("length", places.length(Visits.route(places, plan)), "budget", places.budget));
  }

  @Override
  public boolean isClosed() {
    return places.isClosed();
  }
}
