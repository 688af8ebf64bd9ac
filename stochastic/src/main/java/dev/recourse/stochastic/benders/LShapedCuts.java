package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.NodeThrottle;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The stabilised L-shaped method, for continuous recourse. At each integral point it converges on
 * the continuous first-stage variables, so with no integers it is the whole solve.
 *
 * <p>It also takes integer recourse whose links are not all binary. It then converges with the
 * relaxation's cuts, and a plan that they leave standing is costed exactly. The tree closes the
 * rest of the gap by branching on the links, if all of them are integers.
 */
final class LShapedCuts implements LazyConstraint, NodeThrottle {
  private static final int MOST_CENTRES = 64;

  private final TaskDispatcher dispatcher;
  private final MasterProblem master;
  private final StabilisedCuts cuts;
  private final PlanEvaluator plans;
  private final boolean integerRecourse;

  /** By node, the least recently used first. */
  private final Map<List<BranchingDecision>, Stabilisation> byNode =
      new LinkedHashMap<>(MOST_CENTRES, 1, true);

  LShapedCuts(
      MasterProblem master,
      TaskDispatcher dispatcher,
      StabilisedCuts cuts,
      PlanEvaluator plans,
      boolean integerRecourse) {
    this.plans = plans;
    this.integerRecourse = integerRecourse;
    this.dispatcher = dispatcher;
    this.master = master;
    this.cuts = cuts;
  }

  @Override
  public String name() {
    return "l-shaped";
  }

  @Override
  public long work() {
    return dispatcher.workPerThread();
  }

  @Override
  public boolean hasRoom() {
    return dispatcher.hasRoom();
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    SparseVector plan = master.plan(point::value);
    if (integerRecourse && plans.knows(plan)) {
      return costExactly(plan, point, search);
    }
    Stabilisation stabilisation =
        byNode.computeIfAbsent(point.decisions(), unused -> new Stabilisation());
    if (byNode.size() > MOST_CENTRES) {
      byNode.remove(byNode.keySet().iterator().next());
    }
    double[] out = plan.dense(master.variables());
    stabilisation.keepOnlyIfAlike(out, master.integers);
    return cuts.step(stabilisation, out, point, true, search)
        .orElseGet(
            () ->
                integerRecourse
                    ? costExactly(plan, point, search)
                    : withoutCut(out, point, search));
  }

  /** Other values of a continuous link may cost less, so there only the relaxation is a bound. */
  private SeparationResult costExactly(SparseVector plan, LpPoint point, SearchContext search) {
    SeparationResult result = plans.settle(plan, search);
    return result instanceof SeparationResult.Settled && !plans.hasIntegerLinksOnly()
        ? new SeparationResult.Settled(point.objective())
        : result;
  }

  /**
   * Ends the work on a point that its cuts leave standing. Rounding its integers may have made it
   * infeasible or dearer, by too little for a cut. Branching then makes them exact.
   */
  private SeparationResult withoutCut(double[] plan, LpPoint point, SearchContext search) {
    double objective = point.objective();
    boolean attained =
        search.cutoff() <= objective + Tolerances.around(objective, Tolerances.CHECK);
    return attained
            || master.integers.stream().allMatch(column -> plan[column] == point.value(column))
        ? new SeparationResult.Settled(objective)
        : new SeparationResult.Cuts(List.of());
  }
}
