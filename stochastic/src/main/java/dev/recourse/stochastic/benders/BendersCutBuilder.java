package dev.recourse.stochastic.benders;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Candidate.Accuracy;
import dev.recourse.stochastic.decomposition.CandidateEvaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns what the evaluation of a candidate finds into cuts on the master. */
final class BendersCutBuilder implements CandidateEvaluation.Listener {
  /** Cuts by block that miss a true cost by no more than this share differ by rounding alone. */
  private static final double ROUNDED = 1e-12;

  /** At a point that is no plan they may miss this share, which spares the LP a dense cut. */
  private static final double NEARLY = 1e-5;

  private final MasterProblem master;
  private final Candidate candidate;
  private final Strengthening source;
  private final SearchContext search;
  private final BiConsumer<Integer, Cut> lpCuts;
  private final Consumer<Cut> feasibilityCuts;

  /** What the last group's cuts by block come to at the candidate, until that group is done. */
  private double byBlock = Double.NEGATIVE_INFINITY;

  /**
   * Sets up for one evaluation.
   *
   * @param lpCuts is also told of each LP cut and the number of its θ
   * @param feasibilityCuts is also told of each feasibility cut
   */
  BendersCutBuilder(
      MasterProblem master,
      Candidate candidate,
      Strengthening source,
      SearchContext search,
      BiConsumer<Integer, Cut> lpCuts,
      Consumer<Cut> feasibilityCuts) {
    this.master = master;
    this.candidate = candidate;
    this.source = source;
    this.search = search;
    this.lpCuts = lpCuts;
    this.feasibilityCuts = feasibilityCuts;
  }

  @Override
  public void blocksDone(int group, double[] relaxed, double[][] slopes) {
    byBlock = Arrays.stream(relaxed).sum();
    for (int block = 0;
        block < relaxed.length && candidate.lacks(Accuracy.RELAXED, group);
        block++) {
      addLpCut(master.theta(group, block), relaxed[block], slopes[block]);
    }
  }

  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    boolean implied =
        relaxed - byBlock <= (exact.isPresent() ? ROUNDED : NEARLY) * Math.abs(relaxed);
    byBlock = Double.NEGATIVE_INFINITY;
    if (candidate.lacks(Accuracy.RELAXED, group) && !implied) {
      addLpCut(group, relaxed, slope);
    }
    if (exact.isPresent()
        && exact.getAsDouble() > relaxed + Tolerances.NOISE * Math.abs(relaxed)
        && isBinary()) {
      search.addCut(
          master.integerCut(group, candidate.values, relaxed, slope, exact.getAsDouble()));
    }
  }

  @Override
  public void failed(SliceResult result) {
    if (!(result instanceof SliceResult.Infeasible proof)) {
      throw new NumericalFailure("a scenario with a proven lower bound was then called unbounded");
    }
    if (proof.margin() > 0) {
      Cut cut = master.feasibilityCut(candidate.values, proof);
      search.addCut(cut);
      feasibilityCuts.accept(cut);
    } else if (isBinary()) {
      search.addCut(master.noGoodCut(candidate.values));
    }
  }

  private void addLpCut(int theta, double relaxed, double[] slope) {
    Cut cut = master.optimalityCut(source, theta, candidate.values, relaxed, slope);
    search.addCut(cut);
    lpCuts.accept(theta, cut);
  }

  private boolean isBinary() {
    SparseVector values = candidate.values;
    return master.isBinary()
        && IntStream.range(0, values.size()).allMatch(entry -> values.value(entry) == 1);
  }
}
