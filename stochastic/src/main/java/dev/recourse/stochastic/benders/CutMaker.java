package dev.recourse.stochastic.benders;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.Search;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.OptionalDouble;

/** Turns what the evaluation of a candidate finds into cuts on the master. */
final class CutMaker implements Evaluation.Findings {
  private final MasterProblem master;
  private final Candidate candidate;
  private final Search search;
  private final boolean binary;

  CutMaker(MasterProblem master, Candidate candidate, Search search) {
    this.master = master;
    this.candidate = candidate;
    this.search = search;
    binary = Candidate.isBinary(candidate.values);
  }

  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    if (candidate.lacks(Task.Kind.RELAXED, group)) {
      search.addCut(master.optimalityCut(group, candidate.values, relaxed, slope));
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
      throw new SolverFailure("a scenario with a proven lower bound was then called unbounded");
    }
    if (proof.margin() > 0) {
      search.addCut(master.feasibilityCut(candidate.values, proof));
    } else if (binary) {
      search.addCut(master.noGoodCut(candidate.values));
    }
  }
}
