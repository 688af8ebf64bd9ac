package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.task.Strengthening;
import java.util.List;

/**
 * Asks for cuts at the fractional points of every node, for as long as they find the master's
 * estimate too low by a good share of what would close the node. This suits a recourse that is
 * quick beside the master's LP. It does not look at the clock, so a search can be repeated.
 */
final class ViolatedCutRounds implements Separator {
  private static final int ROOT_ROUNDS = 300;
  private static final int NODE_ROUNDS = 2;
  private static final double LEAST_EXCESS = 1e-5;
  private static final double GAP_SHARE = 0.1;

  private static final int POOL = 400;

  private final StabilisedCuts cuts;

  /** The node and the objective of the last point asked about, and what that point cost more. */
  private List<BranchingDecision> lastNode = List.of();

  private double lastObjective = Double.NaN;
  private double lastExcess = Double.POSITIVE_INFINITY;

  ViolatedCutRounds(StabilisedCuts cuts) {
    this.cuts = cuts;
  }

  @Override
  public String name() {
    return "point-rounds";
  }

  @Override
  public int poolCapacity() {
    return POOL;
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double objective = point.objective();
    if (point.round() >= (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS)) {
      return SeparationResult.SATISFIED;
    }
    if (point.round() > 0 && point.decisions().equals(lastNode)) {
      double least = LEAST_EXCESS * Math.abs(objective);
      double gap = search.cutoff() - objective;
      double worthwhile =
          point.isRoot() || Double.isInfinite(gap) ? least : Math.max(least, GAP_SHARE * gap);
      double rise = objective - lastObjective;
      if (rise <= Tolerances.around(objective, Tolerances.CHECK)
          ? lastExcess <= worthwhile
          : Math.max(rise, lastExcess) <= worthwhile) {
        return SeparationResult.SATISFIED;
      }
    }
    lastNode = point.decisions();
    lastObjective = objective;
    return cuts.at(point, Strengthening.NONE, search, cost -> lastExcess = cost - objective);
  }
}
