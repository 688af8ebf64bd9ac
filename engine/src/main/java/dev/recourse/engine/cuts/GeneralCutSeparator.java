package dev.recourse.engine.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Adds cover, MIR and Gomory cuts on the LP's own rows at the root, for as long as they raise its
 * bound. The LP must have all its columns, so this does not go with a pricer.
 */
public final class GeneralCutSeparator implements Separator {
  private static final int MOST_ROUNDS = 20;
  private static final int GOMORY_ROWS = 50;

  /** Gomory cuts on Gomory cuts grow dense and ill-conditioned, so they end sooner. */
  private static final int GOMORY_ROUNDS = 4;

  /** Rounds end once this many in a row have raised the bound by less than the share below. */
  private static final int WINDOW = 3;

  private static final double LEAST_GAIN = 1e-4;

  private final BitSet integers;
  private final List<Double> bounds = new ArrayList<>();

  public GeneralCutSeparator(BitSet integers) {
    this.integers = integers;
  }

  @Override
  public String name() {
    return "general-cuts";
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    if (!point.isRoot() || !isBoundRising(point.objective())) {
      return SeparationResult.SATISFIED;
    }
    bounds.add(point.objective());
    SeparationProblem problem =
        new SeparationProblem(search.lp().model(), integers::get, point.values());
    List<Cut> cuts = new ArrayList<>(LiftedCoverCuts.at(problem));
    cuts.addAll(MirCuts.at(problem));
    if (bounds.size() <= GOMORY_ROUNDS) {
      cuts.addAll(GomoryCuts.atVertex(problem, search.lp(), GOMORY_ROWS));
    }
    return new SeparationResult.Cuts(cuts);
  }

  private boolean isBoundRising(double bound) {
    int rounds = bounds.size();
    return rounds < WINDOW
        || (rounds < MOST_ROUNDS
            && bound - bounds.get(rounds - WINDOW) > LEAST_GAIN * Math.abs(bound));
  }
}
