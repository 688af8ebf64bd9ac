package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The relaxation whose variables say only how often each street is deadheaded (Belenguer and
 * Benavent, 2003). They are whole, make each degree even, and satisfy the cutset inequalities.
 * Where routes are long, it often proves the best plan long before pricing could.
 */
public final class OneIndexRelaxation {
  /** Exact separation gets many steps, since a missed cut leaves the bound too low for good. */
  private static final int EXACT_STEPS = 200_000;

  /** A node's cost grows with the streets, so the node limit is this over their number. */
  private static final int NODE_WORK = 30_000;

  private final StreetNetwork streets;
  private final CutsetSeparation cutsets;
  private List<Cut> cuts = List.of();

  public OneIndexRelaxation(StreetNetwork streets, CutsetSeparation cutsets) {
    this.streets = streets;
    this.cutsets = cutsets;
  }

  /** Searches for a bound up to the cost of the best plan, which it asks for in every round. */
  public TreeResult search(DoubleSupplier bestCost, StopSignal stop) {
    double most = SetPartitioningLp.mostDeadheading(streets);
    LpModel lp = new LpModel();
    for (int street = 0; street < streets.count; street++) {
      lp.addColumn(streets.cost[street], 0, most);
    }
    for (int junction = 0; junction < streets.junctions; junction++) {
      int odd = DeadheadBranching.tasksAt(streets, junction) % 2;
      int pairs = lp.addColumn(0, 0, streets.graph.touching[junction].length * most);
      lp.addRow(DeadheadBranching.star(streets, junction).with(pairs, -2), odd, odd);
    }
    BitSet integers = new BitSet();
    integers.set(0, lp.columns());
    lp.addColumn(streets.serviceCost(), 1, 1);
    try (LpSolver solver = AutoLpSolver.forPricing(lp)) {
      SearchTree tree =
          new SearchTree(
              solver, integers, List.of(new CutsetPlugin(bestCost)), NodeOrder.BEST_BOUND);
      SearchLimits limits = SearchLimits.NONE.withNodes(1 + NODE_WORK / (1 + streets.count));
      TreeResult result = tree.run(limits.withInterruption(stop), progress -> {});
      cuts = tree.state().cuts();
      return result;
    }
  }

  /** Returns the cuts of the last search, which hold in the master too. */
  List<Cut> cuts() {
    return cuts;
  }

  private final class CutsetPlugin implements Separator, LazyConstraint {
    private static final int NODE_ROUNDS = 5;

    private final DoubleSupplier bestCost;

    CutsetPlugin(DoubleSupplier bestCost) {
      this.bestCost = bestCost;
    }

    @Override
    public String name() {
      return "cutsets";
    }

    @Override
    public double objectiveStep() {
      return streets.costStep();
    }

    @Override
    public SeparationResult separate(LpPoint point, SearchContext search) {
      return point.isRoot() || point.round() < NODE_ROUNDS
          ? verdict(point, search, point.isRoot())
          : SeparationResult.SATISFIED;
    }

    @Override
    public SeparationResult check(LpPoint point, SearchContext search) {
      return verdict(point, search, true);
    }

    private SeparationResult verdict(LpPoint point, SearchContext search, boolean exact) {
      search.offer(new FeasibleSolution(SparseVector.EMPTY, bestCost.getAsDouble()));
      List<Cut> found =
          point.objective() >= search.cutoff()
              ? List.of()
              : cutsets.separate(point.values(), exact ? EXACT_STEPS : 0);
      return found.isEmpty() ? SeparationResult.SATISFIED : new SeparationResult.Cuts(found);
    }
  }
}
