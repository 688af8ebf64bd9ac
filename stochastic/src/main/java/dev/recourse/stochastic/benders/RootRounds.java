package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Evaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.task.Task;
import java.util.stream.IntStream;

/** Adds LP cuts at the root's fractional points, for as long as they raise the bound well. */
final class RootRounds implements Separator {
  private static final int MOST_ROUNDS = 20;

  /** Rounds end when the LP undervalues its own point by less than this share. */
  private static final double CLOSE_ENOUGH = 1e-2;

  private final Run run;
  private final MasterProblem master;
  private double leastCost = Double.POSITIVE_INFINITY;

  RootRounds(Run run, MasterProblem master) {
    this.run = run;
    this.master = master;
  }

  @Override
  public String name() {
    return "root-rounds";
  }

  @Override
  public Verdict separate(Point point, Search search) {
    double objective = point.objective();
    if (!point.decisions().isEmpty()
        || point.round() >= MOST_ROUNDS
        || leastCost - objective <= Tolerances.around(objective, CLOSE_ENOUGH)) {
      return Verdict.SATISFIED;
    }
    SparseVector values = master.candidate(point::value);
    if (IntStream.range(0, values.size())
        .mapToDouble(values::value)
        .allMatch(Tolerances::isIntegral)) {
      // Only variables that link to nothing are fractional, and the candidate gets its turn later.
      return Verdict.SATISFIED;
    }
    Candidate candidate = new Candidate(values, run.groups.count());
    Evaluation evaluation =
        Evaluation.whole(
            run, Task.Kind.RELAXED, candidate, new CutMaker(master, candidate, search));
    double firstStageCost = master.firstStageCost(point::value);
    run.countIteration();
    run.dispatcher.start(evaluation);
    return new Verdict.Wait(
        evaluation.done.thenRun(
            () -> leastCost = Math.min(leastCost, firstStageCost + candidate.bound())));
  }
}
