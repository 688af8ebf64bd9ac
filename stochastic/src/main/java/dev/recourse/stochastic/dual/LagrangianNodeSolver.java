package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Bounds each node by its Lagrangian dual, and says how to branch. No point of the tree's own LP is
 * ever accepted, so that LP only prunes nodes whose first stage is infeasible or dear.
 */
final class LagrangianNodeSolver implements Separator, BranchingRule {
  /** A node is branched on once its dual promises less than this share of its gap. */
  private static final double WORTH_A_STEP = 0.02;

  /** With no plan, the gap is taken as this share of the bound. */
  private static final double ASSUMED_GAP = 0.01;

  private static final int STEPS_BETWEEN_PLANS = 5;

  /** The most points and rays that are kept, in all, for children to start from. */
  private static final int MOST_KEPT = 2_000_000;

  private final LagrangianOracle oracle;

  private final double wantedGap;
  private final MasterProblem master;
  private final PrimalHeuristics plans;
  private final List<SparseVector> tenders;
  private final double[] costs;
  private final double constant;

  /** By the decisions of the nodes that have been branched on, the oldest first. */
  private final Map<List<BranchingDecision>, BundleMethod.Start> starts = new LinkedHashMap<>();

  private long kept;
  private List<BranchingDecision> children = List.of();

  LagrangianNodeSolver(
      MasterProblem master, LagrangianOracle oracle, PrimalHeuristics plans, double wantedGap) {
    this.oracle = oracle;
    this.wantedGap = wantedGap;
    this.master = master;
    this.plans = plans;
    tenders = TenderVariables.of(oracle.model());
    costs = IntStream.range(0, master.variables()).mapToDouble(master.lp::cost).toArray();
    constant = master.firstStageCost(variable -> 0);
  }

  @Override
  public String name() {
    return "dual-decomposition";
  }

  @Override
  public boolean accepts(LpPoint point, SearchContext search) {
    return false;
  }

  @Override
  public List<BranchingDecision> branch(LpPoint point, SearchContext search) {
    return children;
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    List<BranchingDecision> path = point.decisions();
    NodeRestrictions node = new NodeRestrictions(oracle.model().core(), path);
    BundleMethod.Start start = path.isEmpty() ? null : starts.get(path.subList(0, path.size() - 1));
    try (BundleMethod bundleMethod =
        new BundleMethod(oracle, node, costs, master.isFeasibilityOnly(), start)) {
      if (plans.noneExists(bundleMethod, search)) {
        search.raiseNodeBound(Double.POSITIVE_INFINITY);
        children = List.of();
        return SeparationResult.SATISFIED;
      }
      children = solve(bundleMethod, node, search);
      if (!children.isEmpty()) {
        keep(path, bundleMethod.start());
      }
      return SeparationResult.SATISFIED;
    } catch (CancellationException stopped) {
      // The node stays open, with the bound that it has reached.
      return new SeparationResult.Wait(CompletableFuture.completedFuture(true));
    }
  }

  /** Raises the node's bound until it is closed or better split, and returns its children. */
  private List<BranchingDecision> solve(
      BundleMethod bundleMethod, NodeRestrictions node, SearchContext search) {
    boolean toTheEnd = false;
    bundleMethod.begin();
    for (int step = 0; !isClosed(bundleMethod, search); step++) {
      double bound = constant + bundleMethod.value();
      double gap =
          Double.isFinite(search.cutoff())
              ? search.cutoff() - bound
              : ASSUMED_GAP * Math.abs(bound);
      double tolerance =
          Double.isFinite(bound)
              ? Math.max(
                  Tolerances.around(bound, Tolerances.PRUNING), toTheEnd ? 0 : WORTH_A_STEP * gap)
              : 0;
      if (bundleMethod.step(tolerance, toTheEnd)) {
        if (node.rows.isEmpty()
            && step % STEPS_BETWEEN_PLANS == 0
            && !isClosed(bundleMethod, search)) {
          plans.tryRounding(bundleMethod, search);
        }
        continue;
      }
      List<BranchingDecision> split =
          new FirstStageBranching(master, tenders, node, bundleMethod).choose();
      plans.tryRounding(bundleMethod, search);
      if (split.isEmpty()) {
        plans.tryMean(bundleMethod, search);
      }
      boolean muchCloser = search.cutoff() - bound < gap / 2;
      if (toTheEnd || (!split.isEmpty() && !muchCloser)) {
        return isClosed(bundleMethod, search) ? List.of() : split;
      }
      toTheEnd = split.isEmpty();
    }
    return List.of();
  }

  /** Passes the bound on, and returns whether it is within the gap that was asked for. */
  private boolean isClosed(BundleMethod bundleMethod, SearchContext search) {
    double bound = constant + bundleMethod.value();
    search.raiseNodeBound(bound);
    oracle.progress().show(search.progress());
    return bound >= search.cutoff()
        || SearchProgress.ofScaled(bound, search.progress().incumbent(), 0, 0).gap() <= wantedGap;
  }

  private void keep(List<BranchingDecision> path, BundleMethod.Start start) {
    starts.put(path, start);
    kept += start.points().size();
    for (Iterator<BundleMethod.Start> oldest = starts.values().iterator();
        kept > MOST_KEPT && oldest.hasNext();
        oldest.remove()) {
      kept -= oldest.next().points().size();
    }
  }
}
