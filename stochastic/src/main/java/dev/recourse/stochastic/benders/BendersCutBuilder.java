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
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Turns what the evaluation of a candidate finds into cuts on the master.
 *
 * @param lpCuts is also told of each LP cut and its group
 * @param feasibilityCuts is also told of each feasibility cut
 */
record BendersCutBuilder(
    MasterProblem master,
    Candidate candidate,
    Strengthening source,
    SearchContext search,
    BiConsumer<Integer, Cut> lpCuts,
    Consumer<Cut> feasibilityCuts)
    implements CandidateEvaluation.Listener {
  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    if (candidate.lacks(Accuracy.RELAXED, group)) {
      Cut cut = master.optimalityCut(source, group, candidate.values, relaxed, slope);
      search.addCut(cut);
      lpCuts.accept(group, cut);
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

  private boolean isBinary() {
    SparseVector values = candidate.values;
    return master.isBinary()
        && IntStream.range(0, values.size()).allMatch(entry -> values.value(entry) == 1);
  }
}
