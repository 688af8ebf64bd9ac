package dev.recourse.stochastic.extensive;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.ortools.OrToolsSolve;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Evaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.task.Task;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;

/**
 * Solves the extensive form through OR-Tools. Its plan is then costed scenario by scenario, which
 * gives the true value of one that was found within a gap, and checks the solver's answer.
 */
public final class Extensive {
  /** How long the costing may go on after a limit is reached. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  /** The share by which the two solvers may differ on a value. */
  private static final double AGREEMENT = 1e-6;

  private final Run run;
  private final MasterProblem master;
  private final WholeProgram whole;
  private OptionalLong deadline = OptionalLong.empty();

  private Extensive(Run run, MasterProblem master, WholeProgram whole) {
    this.run = run;
    this.master = master;
    this.whole = whole;
  }

  /** Solves a model whose relaxation is not unbounded. */
  public static TreeResult search(Run run, MasterProblem master) {
    try (WholeProgram whole = new WholeProgram(run)) {
      return new Extensive(run, master, whole).solve();
    }
  }

  private TreeResult solve() {
    OrToolsSolve.Answer answer =
        OrToolsSolve.solve(whole.lp, whole.integers, run.limits, run::showAgain);
    Optional<Solution> plan = answer.best().flatMap(this::truePlan);
    double cost = plan.map(Solution::objective).orElse(Double.POSITIVE_INFINITY);
    double bound = answer.bound() / whole.scale;
    if (cost < bound - Tolerances.around(cost, AGREEMENT)) {
      throw new SolverFailure(
          "OR-Tools gave the bound %s, yet its own plan costs %s".formatted(bound, cost));
    }
    Progress progress = new Progress(Math.min(bound, cost), cost, answer.nodes(), 0);
    StopReason reason = StopReason.CONVERGED;
    if (progress.gap() > run.limits.gap() && bound < Double.POSITIVE_INFINITY) {
      reason =
          answer.complete()
              ? StopReason.NUMERICAL_LIMIT
              : run.limits.isRaised() ? run.limits.raisedReason() : StopReason.NODE_LIMIT;
    }
    return new TreeResult(reason, plan, progress, Double.NEGATIVE_INFINITY, Map.of(), Map.of(), 0);
  }

  /** Returns the solution's first stage and its cost, if it is feasible. */
  private Optional<Solution> truePlan(Solution found) {
    double claimed = found.objective() / whole.scale;
    Solution plan = new Solution(master.plan(found.values()::at), claimed);
    try {
      plan = costed(plan.values());
      if (plan.objective() > claimed + Tolerances.around(claimed, Tolerances.CHECK)) {
        // It has leant on the solver's tolerance. The best plan with the same integers does not.
        Solution rounded = plan;
        plan =
            whole
                .bestWith(found.values()::at, this::isPastGrace)
                .map(master::plan)
                .map(this::costed)
                .filter(other -> other.objective() < rounded.objective())
                .orElse(plan);
      }
    } catch (CancellationException outOfTime) {
      // The solver's own second stage attains the value that it claims.
    }
    return Optional.of(plan).filter(feasible -> Double.isFinite(feasible.objective()));
  }

  private Solution costed(SparseVector plan) {
    Candidate candidate = new Candidate(master.candidate(plan::at), run.groups.count());
    run.countCandidate();
    run.complete(
        Evaluation.whole(run, Task.Kind.EXACT, candidate, Evaluation.Findings.IGNORED),
        this::isPastGrace);
    return new Solution(plan, master.firstStageCost(plan::at) + candidate.bound());
  }

  private boolean isPastGrace() {
    if (deadline.isEmpty() && run.limits.isRaised()) {
      deadline = OptionalLong.of(System.nanoTime() + GRACE_NANOS);
    }
    return deadline.isPresent() && System.nanoTime() - deadline.getAsLong() > 0;
  }
}
