package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Asks for a binary candidate's first cuts a tiny step inside the cube. At the corner itself, all
 * that is shut has many dual solutions, and the LP may give a weak one. Just inside it gives the
 * one that is strongest towards the middle (Magnanti and Wong, 1981). Most candidates are cut off
 * by that.
 */
final class InteriorCuts implements LazyConstraint {
  /** Far above the LP's tolerances, and so small that the cut is still tight at the corner. */
  private static final double STEP = 1e-4;

  private final MasterProblem master;
  private final StabilisedCuts cuts;
  private final Set<SparseVector> seen = new HashSet<>();

  InteriorCuts(MasterProblem master, StabilisedCuts cuts) {
    this.master = master;
    this.cuts = cuts;
  }

  @Override
  public String name() {
    return "interior-cuts";
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    SparseVector plan = master.plan(point::value);
    if (search.incumbent().isEmpty() || !seen.add(master.candidate(plan::at))) {
      return SeparationResult.SATISFIED;
    }
    double[] inside = plan.dense(master.variables());
    SparseVector steps = master.candidate(link -> STEP * (1 - 2 * inside[link]));
    Arrays.setAll(inside, column -> inside[column] + steps.at(column));
    return cuts.untilDearerThan(inside, search::cutoff, search);
  }
}
