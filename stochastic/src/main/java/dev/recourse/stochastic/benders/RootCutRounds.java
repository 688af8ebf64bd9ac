package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Arrays;

/**
 * Adds stabilised LP cuts at the root's fractional points, until the relaxation is nearly solved.
 */
final class RootCutRounds implements Separator, LazyConstraint {
  /** They end sooner if what is left is this share of the gap to a plan, which dwarfs it. */
  private static final double GAP_SHARE = 0.1;

  /** A root that has no fair plan after a few seconds' work dives for one before it goes on. */
  private static final long FIRST_DIVE = 3_000_000_000L;

  /** It dives again when the work has grown by this factor, which keeps the dives a small part. */
  private static final int DIVE_GROWTH = 4;

  private final MasterProblem master;
  private final StabilisedCuts cuts;
  private final int mostRounds;
  private final double closeEnough;
  private final Stabilisation stabilisation = new Stabilisation();
  private boolean started;
  private long nextDive = FIRST_DIVE;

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

  /** The master's first point mostly builds nothing, and is slow to evaluate and teaches little. */
  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    if (!point.isRoot() || started || master.integers.isEmpty() || !cuts.hasStart()) {
      return SeparationResult.SATISFIED;
    }
    return step(point, search);
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double objective = point.objective();
    double enough =
        Math.max(closeEnough * Math.abs(objective), GAP_SHARE * OpenGap.above(objective, search));
    if (!point.isRoot()
        || point.round() >= mostRounds
        || stabilisation.centreCost() - objective <= enough + Tolerances.CHECK) {
      return SeparationResult.SATISFIED;
    }
    if (master.isBinary() && !cuts.isFractional(point)) {
      // Only variables that link to nothing are fractional, and the candidate gets its turn later.
      return SeparationResult.SATISFIED;
    }
    if (search.totalWork() >= nextDive && OpenGap.above(objective, search) == 0) {
      nextDive = DIVE_GROWTH * search.totalWork();
      new DivingHeuristic(master.integers).improve(point, search);
    }
    return step(point, search);
  }

  private SeparationResult step(LpPoint point, SearchContext search) {
    started = true;
    double[] out = Arrays.copyOf(point.values(), master.variables());
    return cuts.step(stabilisation, out, point, false, search).orElse(SeparationResult.SATISFIED);
  }
}
