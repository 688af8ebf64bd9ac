package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Arrays;

/**
 * Adds stabilised LP cuts at the root's fractional points, until the relaxation is nearly solved.
 */
final class RootCutRounds implements Separator {
  private final MasterProblem master;
  private final StabilisedCuts cuts;
  private final int mostRounds;
  private final double closeEnough;
  private final Stabilisation stabilisation = new Stabilisation();

  /** Rounds end after {@code mostRounds}, or at a gap in the relaxation of {@code closeEnough}. */
  RootCutRounds(MasterProblem master, StabilisedCuts cuts, int mostRounds, double closeEnough) {
    this.master = master;
    this.cuts = cuts;
    this.mostRounds = mostRounds;
    this.closeEnough = closeEnough;
  }

  @Override
  public String name() {
    return "root-rounds";
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double objective = point.objective();
    if (!point.isRoot()
        || point.round() >= mostRounds
        || stabilisation.centreCost() - objective
            <= closeEnough * Math.abs(objective) + Tolerances.CHECK) {
      return SeparationResult.SATISFIED;
    }
    if (master.isBinary() && !cuts.isFractional(point)) {
      // Only variables that link to nothing are fractional, and the candidate gets its turn later.
      return SeparationResult.SATISFIED;
    }
    double[] out = Arrays.copyOf(point.values(), master.variables());
    return cuts.step(stabilisation, out, point, false, search).orElse(SeparationResult.SATISFIED);
  }
}
