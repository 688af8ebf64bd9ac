package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.task.Strengthening;
import java.util.function.Supplier;

/**
 * Asks for cuts at the fractional points of nodes below the root, for about as much work as the
 * master's LP takes. After a round that shows the master to have been nearly right, ever more
 * points are passed over, since such cuts only make its LP larger.
 */
final class NodeCutRounds implements Separator {
  private static final int MOST_ROUNDS = 4;

  /** A round pays if it finds this share of the node's gap, and at least that of its bound. */
  private static final double GAP_SHARE = 0.05;

  private static final double BOUND_SHARE = 1e-4;

  /** Without a plan, or with a poor one, the gap counts as this share of the bound. */
  private static final double WIDEST_GAP = 0.01;

  /** Where a round costs many nodes, cuts at candidates do more, and rounds get this small part. */
  private static final int SCENARIO_WORK_PER_ROUND = 10;

  /** Down to this depth a node stands for so much of the tree that costlier cuts pay. */
  private static final int TOP_DEPTH = 6;

  private static final int LONGEST_PAUSE = 1 << 12;

  private final StabilisedCuts cuts;
  private final Strengthening strengthening;
  private final Supplier<Strengthening> nearTheRoot;
  private final TaskDispatcher dispatcher;

  /** The work that nodes have waited for in these rounds. */
  private long spent;

  private int pause;
  private int passedOver;

  NodeCutRounds(
      StabilisedCuts cuts,
      Strengthening strengthening,
      Supplier<Strengthening> nearTheRoot,
      TaskDispatcher dispatcher) {
    this.nearTheRoot = nearTheRoot;
    this.dispatcher = dispatcher;
    this.cuts = cuts;
    this.strengthening = strengthening;
  }

  @Override
  public String name() {
    return "node-rounds";
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    long before = dispatcher.workPerThread();
    if (point.isRoot()
        || point.round() >= MOST_ROUNDS
        || spent > search.work() + before / SCENARIO_WORK_PER_ROUND
        || !cuts.isFractional(point)
        || passedOver++ < pause) {
      return SeparationResult.SATISFIED;
    }
    passedOver = 0;
    double size = Math.abs(point.objective());
    double gap = Math.min(search.cutoff() - point.objective(), WIDEST_GAP * size);
    double worthwhile = point.objective() + Math.max(GAP_SHARE * gap, BOUND_SHARE * size);
    return cuts.at(
        point,
        !point.isTrial() && point.decisions().size() <= TOP_DEPTH
            ? nearTheRoot.get()
            : strengthening,
        search,
        cost -> {
          spent += dispatcher.workPerThread() - before;
          pause = cost > worthwhile ? 0 : Math.min(LONGEST_PAUSE, 4 * pause + 1);
        });
  }
}
