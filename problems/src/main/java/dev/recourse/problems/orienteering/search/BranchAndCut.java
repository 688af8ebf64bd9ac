package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.scaling.Units;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Orienteering with certain times, as a model that brings its own search. */
public record BranchAndCut(Places places, Set<CutFamily> families)
    implements Formulation, RouteStops {
  /** The families of cuts that are used unless the user chooses others. */
  public static final Set<CutFamily> USUAL =
      Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(CutFamily.BRANCH_COVER)));

  public static TwoStageModel model(Places places, Set<CutFamily> families) {
    List<Variable> variables = VisitOrder.variables(places);
    return TwoStageModel.certain(
        new CoreModel(places.name, Sense.MAX, 0, variables, List.of(), 2 * places.count, 0),
        new BranchAndCut(places, families));
  }

  /** Seeks the shortest tour through three or more places, within a limit on search nodes. */
  public static SearchProgress shortestTour(Places places, long nodes) {
    double[] ones = new double[places.count];
    Arrays.fill(ones, 1);
    Places all = new Places("", places.ids, ones, places.time, 0, 0, Double.POSITIVE_INFINITY);
    double unit = timeUnit(all);
    Setup setup =
        setUp(
            new EdgeColumns(all.inUnits(1, unit), true),
            EnumSet.of(CutFamily.GSEC, CutFamily.TWO_MATCHING),
            StopSignal.NEVER,
            true);
    try (LpSolver lp = AutoLpSolver.forPricing(setup.lp())) {
      SearchProgress end =
          new SearchTree(lp, setup.integers(), setup.plugins(), setup.order())
              .run(SearchLimits.NONE.withNodes(nodes), progress -> {})
              .progress();
      return new SearchProgress(
          end.bound() * unit, end.incumbent() * unit, end.nodes(), end.openNodes());
    }
  }

  @Override
  public String describe() {
    return "orienteering among %s places within %s"
        .formatted(places.count, Quoting.plain(places.budget));
  }

  @Override
  public String method() {
    return BranchAndCutMethod.NAME;
  }

  @Override
  public Setup setUp(SearchLimits limits, int threads) {
    return setUp(
        new EdgeColumns(places.inUnits(costUnit(), timeUnit(places)), false),
        families,
        limits,
        true);
  }

  @Override
  public double costUnit() {
    return Units.enlarging(Arrays.stream(places.prize));
  }

  private static double timeUnit(Places places) {
    return Units.enlarging(Arrays.stream(places.time[places.start]));
  }

  /** Returns a slower search whose routes come from the LP alone, so that it tests the cuts. */
  public static Setup withoutLocalSearch(Places places, Set<CutFamily> families) {
    return setUp(new EdgeColumns(places, false), families, StopSignal.NEVER, false);
  }

  private static Setup setUp(
      EdgeColumns edges, Set<CutFamily> families, StopSignal stop, boolean localSearch) {
    RouteFinder finder = new RouteFinder(edges, stop, localSearch);
    EdgePricer pricer = new EdgePricer(edges, finder);
    VisitBranching branching = new VisitBranching(edges, families.contains(CutFamily.BRANCH_COVER));
    BitSet visits = new BitSet();
    visits.set(0, edges.places.count);
    return new Setup(
        edges.lp(),
        visits,
        List.of(pricer, new RouteCutSeparator(edges, families, finder, pricer), finder, branching),
        NodeOrder.BEST_BOUND,
        () ->
            branching.branchCoverCount() == 0
                ? Map.of()
                : Map.of(CutFamily.BRANCH_COVER.word(), branching.branchCoverCount()));
  }

  @Override
  public Optional<String> whyNoStart(SparseVector plan) {
    int[] route = VisitOrder.route(places, plan);
    if (route.length < 2 || route[0] != places.start || route[route.length - 1] != places.end) {
      return Optional.of("its route does not lead from the start to the end");
    }
    double length = places.length(route);
    return Optional.of(
            "its route takes %s, and the budget is %s"
                .formatted(Quoting.rounded(length), Quoting.plain(places.budget)))
        .filter(unused -> length > places.limit);
  }

  @Override
  public Optional<SparseVector> planOf(List<String> stops) {
    int[] visited = stops.stream().mapToInt(places.ids::indexOf).toArray();
    boolean simple =
        Arrays.stream(visited).filter(place -> place >= 0).distinct().count() == visited.length;
    int[] route =
        IntStream.concat(
                Arrays.stream(visited), isClosed() ? IntStream.of(places.end) : IntStream.empty())
            .toArray();
    return simple ? Optional.of(VisitOrder.plan(places, route)) : Optional.empty();
  }

  @Override
  public List<String> stops(SparseVector plan) {
    return places.stops(VisitOrder.route(places, plan));
  }

  @Override
  public Map<String, Double> figures(SparseVector plan) {
    return Map.of("length", places.length(VisitOrder.route(places, plan)), "budget", places.budget);
  }

  @Override
  public boolean isClosed() {
    return places.isClosed();
  }

  @Override
  public boolean listsStops() {
    return true;
  }
}
