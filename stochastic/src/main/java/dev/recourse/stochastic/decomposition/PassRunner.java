package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.stochastic.decomposition.CandidateEvaluation.Listener;
import dev.recourse.stochastic.recourse.ExactTask;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Runs passes over the scenarios for callers that wait for the answer, on the solve's thread. */
public record PassRunner(TaskDispatcher dispatcher, Mailbox mailbox, SolveProgress progress) {
  /**
   * Runs a pass to its end.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public void complete(ScenarioPass pass, StopSignal stop) {
    complete(List.of(pass), stop);
  }

  /** Does the same for passes that run side by side. */
  public void complete(List<? extends ScenarioPass> all, StopSignal stop) {
    try {
      all.forEach(dispatcher::start);
      while (!all.stream().allMatch(pass -> pass.done.isDone())) {
        if (stop.isRaised()) {
          throw new CancellationException();
        }
        mailbox.awaitWork();
        progress.showAgain();
      }
      progress.passDone();
    } finally {
      all.forEach(pass -> pass.done.cancel(false));
    }
  }

  /**
   * Returns a plan with its true cost, which is infinite if it is infeasible in either stage.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public FeasibleSolution costed(
      ModelViews views, MasterProblem master, SparseVector plan, StopSignal stop) {
    if (!master.admits(plan)) {
      return new FeasibleSolution(plan, Double.POSITIVE_INFINITY);
    }
    Candidate candidate = new Candidate(master.candidate(plan::at), views.groups().count());
    progress.countCandidate();
    complete(CandidateEvaluation.whole(views, new ExactTask(), candidate, Listener.NONE), stop);
    return new FeasibleSolution(plan, master.firstStageCost(plan::at) + candidate.bound());
  }
}
