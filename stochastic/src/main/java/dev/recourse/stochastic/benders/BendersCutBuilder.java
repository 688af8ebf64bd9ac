package dev.recourse.stochastic.benders;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Candidate.Accuracy;
import dev.recourse.stochastic.decomposition.CandidateEvaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Turns what the evaluation of a candidate finds into cuts on the master. */
final class BendersCutBuilder implements CandidateEvaluation.Findings {
  private final MasterProblem master;
  private final Candidate candidate;
  private final Strengthening source;
  private final SearchContext search;
  private final boolean binary;

  private final BiConsumer<Integer, Cut> lpCuts;
  private final Consumer<Cut> feasibilityCuts;

  BendersCutBuilder(
      MasterProblem master, Candidate candidate, Strengthening source, SearchContext search) {
    this(master, candidate, source, search, (group, cut) -> {}, cut -> {});
  }

  /**
   * Also tells {@code lpCuts} of each LP cut and its group, and the other of each feasibility cut.
   */
  BendersCutBuilder(
      MasterProblem master,
      Candidate candidate,
      Strengthening source,
      SearchContext search,
      BiConsumer<Integer, Cut> lpCuts,
      Consumer<Cut> feasibilityCuts) {
    this.feasibilityCuts = feasibilityCuts;
    this.master = master;
    this.candidate = candidate;
    this.source = source;
    this.search = search;
    this.lpCuts = lpCuts;
    binary = master.isBinary() && Candidate.isBinary(candidate.values);
  }

  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    if (candidate.lacks(Accuracy.RELAXED, group)) {
      Cut cut = master.optimalityCut(source, group, candidate.values, relaxed, slope);
      search.addCut(cut);
      lpCuts.accept(group, cut);
    }
    if (binary
        && exact.isPresent()
        && exact.getAsDouble() > relaxed + Tolerances.NOISE * Math.abs(relaxed)) {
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
    } else if (binary) {
      search.addCut(master.noGoodCut(candidate.values));
    }
  }
}
