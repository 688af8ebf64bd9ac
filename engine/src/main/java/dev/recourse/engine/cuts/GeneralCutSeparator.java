package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.propagation.ConflictGraph;
import dev.recourse.engine.propagation.VariableBound;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds clique, implied-bound, cover, flow-cover, flow-path, MIR and Gomory cuts at the root, for as
 * long as they raise its bound. The LP must have all its columns, so this does not go with a
 * pricer.
 */
public final class GeneralCutSeparator implements Separator {
  /** A bound that still rises after this many rounds rises too slowly to wait for. */
  private static final int MOST_ROUNDS = 50;

  private static final int GOMORY_ROWS = 50;

  /** Gomory cuts on Gomory cuts grow dense and ill-conditioned, so they end sooner. */
  private static final int GOMORY_ROUNDS = 4;

  /** The gain is judged over this many rounds, since a degenerate LP can stall for one or two. */
  private static final int WINDOW = 3;

  /** Rounds go on while the last ones gave this share of what all of them have given. */
  private static final double SHARE_OF_GAIN = 0.01;

  /** They also go on while they give this share of the bound, as the first may have been weak. */
  private static final double CLEAR_GAIN = 1e-3;

  /** A gain below this share of the bound is not worth a round in any case. */
  private static final double LEAST_GAIN = 1e-5;

  /** A round may add as many non-zeros as the model's own rows have, and at least this many. */
  private static final int LEAST_NON_ZEROS = 2000;

  private final BitSet integers;
  private final ConflictGraph conflicts;
  private final List<VariableBound> variableBounds = new ArrayList<>();
  private final List<Double> bounds = new ArrayList<>();
  private int ownRows;

  /** Knows no conflicts, and takes the rows that the LP has in the first round as its own. */
  public GeneralCutSeparator(BitSet integers) {
    this(integers, ConflictGraph.EMPTY, Integer.MAX_VALUE);
  }

  /**
   * Uses what a presolve has found.
   *
   * @param ownRows how many of the LP's first rows are the model's own, and not cuts
   */
  public GeneralCutSeparator(BitSet integers, ConflictGraph conflicts, int ownRows) {
    this.integers = integers;
    this.conflicts = conflicts;
    this.ownRows = ownRows;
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
    int round = bounds.size();
    bounds.add(point.objective());
    LpModel model = search.lp().model();
    double[] values = point.values();
    SeparationProblem problem = new SeparationProblem(model, integers::get, values);
    ownRows = Math.min(ownRows, model.rows());
    if (round == 0) {
      variableBounds.addAll(VariableBounds.inRows(problem, ownRows));
      variableBounds.addAll(conflicts.impliedBounds());
    }
    VariableBounds tightest = new VariableBounds(problem, variableBounds);
    List<Cut> cuts = new ArrayList<>(CliqueCuts.at(problem, conflicts));
    cuts.addAll(tightest.violated());
    cuts.addAll(LiftedCoverCuts.at(problem));
    cuts.addAll(AggregationCuts.at(problem, tightest, ownRows, round));
    if (round < GOMORY_ROUNDS) {
      cuts.addAll(GomoryCuts.atVertex(problem, search.lp(), GOMORY_ROWS));
    }
    int ownNonZeros = IntStream.range(0, ownRows).map(model::entries).sum();
    return new SeparationResult.Cuts(
        CutSelection.select(cuts, values, integers, Math.max(LEAST_NON_ZEROS, ownNonZeros)));
  }

  @Override
  public void restart() {
    bounds.clear();
    variableBounds.clear();
  }

  private boolean isBoundRising(double bound) {
    int rounds = bounds.size();
    if (rounds < WINDOW) {
      return true;
    }
    double gain = bound - bounds.get(rounds - WINDOW);
    double enough = Math.min(SHARE_OF_GAIN * (bound - bounds.get(0)), CLEAR_GAIN * Math.abs(bound));
    return rounds < MOST_ROUNDS && gain > Math.max(enough, LEAST_GAIN * Math.abs(bound));
  }
}
