package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Evaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes cuts at the points that an {@link InOut} chooses. An evaluation stops as soon as its point
 * is known to be no better than the centre, for which the latest cuts on each group are kept.
 */
final class StabilisedCuts {
  private static final int MOST_A_GROUP = 200;

  private final Run run;
  private final MasterProblem master;
  private final List<Deque<Cut>> known;

  /** Abandoned evaluations would leave the last groups without cuts, so they take turns. */
  private int nextGroup;

  StabilisedCuts(Run run, MasterProblem master) {
    this.run = run;
    this.master = master;
    known = Stream.<Deque<Cut>>generate(ArrayDeque::new).limit(run.groups.count()).toList();
  }

  /**
   * Starts the next evaluation on the way to {@code out}, the first stage of the master's point.
   * Returns nothing if that has been evaluated itself and still stands.
   *
   * @param isPlan whether every point on the way is integral, and so a plan if it is feasible
   */
  Optional<Verdict> step(InOut inOut, double[] out, Point point, boolean isPlan, Search search) {
    return inOut
        .next(out, point.objective())
        .map(values -> evaluate(values, inOut, isPlan, search));
  }

  private Verdict evaluate(double[] values, InOut inOut, boolean isPlan, Search search) {
    Candidate candidate = new Candidate(master.candidate(column -> values[column]), known.size());
    for (int group = 0; group < known.size(); group++) {
      for (Cut cut : known.get(group)) {
        candidate.raise(group, master.estimate(cut, values));
      }
    }
    double firstStageCost = master.firstStageCost(column -> values[column]);
    Evaluation evaluation =
        new Evaluation(
            run,
            Task.Kind.RELAXED,
            candidate,
            run.groups.from(nextGroup),
            () ->
                Math.min(inOut.centreCost(), isPlan ? search.cutoff() : Double.POSITIVE_INFINITY)
                    - firstStageCost,
            Task.Detail.NONE,
            new CutMaker(master, candidate, search, this::remember));
    evaluation.whenEnded(
        cancelled -> {
          double cost = firstStageCost + candidate.bound();
          inOut.learn(values, candidate.has(Task.Kind.RELAXED) ? cost : Double.POSITIVE_INFINITY);
          if (isPlan && candidate.has(Task.Kind.EXACT)) {
            search.offer(new Solution(SparseVector.of(values), cost));
          }
        });
    if (isPlan) {
      run.countCandidate();
    }
    run.countIteration();
    run.dispatcher.start(evaluation);
    return new Verdict.Wait(evaluation.done);
  }

  private void remember(int group, Cut cut) {
    if (known.get(group).size() == MOST_A_GROUP) {
      known.get(group).remove();
    }
    known.get(group).add(cut);
    nextGroup = group + 1;
  }
}
