package dev.recourse.problems.arcs.search;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.Tree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.problems.arcs.cuts.Cutsets;
import dev.recourse.problems.arcs.streets.Streets;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The relaxation that has the deadheading alone: whole, even at each junction, and within the cuts
 * (Belenguer and Benavent, 2003). Where routes are long it often proves the best plan, long before
 * pricing could.
 */
public final class OneIndex {
  private static final int EXACT_STEPS = 200_000;

  /** The search gets this many nodes, divided by the streets. */
  private static final int NODE_WORK = 30_000;

  private final Streets streets;
  private final Cutsets cutsets;
  private List<Cut> cuts = List.of();

  public OneIndex(Streets streets, Cutsets cutsets) {
    this.streets = streets;
    this.cutsets = cutsets;
  }

  /**
   * Searches for a bound, and no further than the cost of the best plan, which may fall meanwhile.
   */
  public TreeResult search(DoubleSupplier bestCost, StopSignal stop) {
    LpModel lp = new LpModel();
    for (int street = 0; street < streets.count; street++) {
      lp.addColumn(streets.cost[street], 0, Master.mostDeadheading(streets));
    }
    for (int junction = 0; junction < streets.junctions; junction++) {
      int tasks = Branching.tasksAt(streets, junction);
      lp.addRow(
          Branching.star(streets, junction)
              .with(
                  lp.addColumn(
                      0, 0, streets.touching[junction].length * Master.mostDeadheading(streets)),
                  -2),
          tasks % 2,
          tasks % 2);
    }
    BitSet integers = new BitSet();
    integers.set(0, lp.columns());
    lp.addColumn(streets.serviceCost(), 1, 1);
    try (LpSolver solver = TunedLp.forPricing(lp)) {
      Tree tree = new Tree(solver, integers, List.of(new Cutting(bestCost)), NodeOrder.BEST_BOUND);
      TreeResult result =
          tree.run(
              Limits.NONE.withNodes(1 + NODE_WORK / (1 + streets.count)).withInterruption(stop),
              progress -> {});
      cuts = tree.state().cuts();
      return result;
    }
  }

  /** Returns the cuts of the last search, which hold in the master too. */
  List<Cut> cuts() {
    return cuts;
  }

  private final class Cutting implements Separator, LazyConstraint {
    private static final int NODE_ROUNDS = 5;

    private final DoubleSupplier bestCost;

    Cutting(DoubleSupplier bestCost) {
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
    public Verdict separate(Point point, Search search) {
      return point.isRoot() || point.round() < NODE_ROUNDS
          ? verdict(point, search, point.isRoot())
          : Verdict.SATISFIED;
    }

    @Override
    public Verdict check(Point point, Search search) {
      return verdict(point, search, true);
    }

    private Verdict verdict(Point point, Search search, boolean exact) {
      search.offer(new Solution(SparseVector.EMPTY, bestCost.getAsDouble()));
      List<Cut> found =
          point.objective() >= search.cutoff()
              ? List.of()
              : cutsets.separate(point.values(), exact ? EXACT_STEPS : 0);
      return found.isEmpty() ? Verdict.SATISFIED : new Verdict.Cuts(found);
    }
  }
}
