package dev.recourse.stochastic.extensive;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.ortools.OrToolsSolve;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Evaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.task.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Solves the extensive form through OR-Tools. Its plan is then costed scenario by scenario, which
 * gives the true value of one that was found within a gap, and checks the solver's answer.
 *
 * <p>The solver's tree cannot be saved, so a checkpoint has only the plan and the bound.
 */
public final class Extensive implements OrToolsSolve.Observer {

  /** How long the costing may go on after a limit is reached. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  /** The share by which the two solvers may differ on a value. */
  private static final double AGREEMENT = 1e-6;

  private final Run run;
  private final MasterProblem master;
  private final WholeProgram whole;
  private final boolean saves;
  private final SearchState start;
  private Optional<Solution> plan;
  private double bound;
  private double lastClaim = Double.POSITIVE_INFINITY;

  private OptionalLong deadline = OptionalLong.empty();

  private Extensive(Run run, MasterProblem master, WholeProgram whole) {
    this.run = run;
    this.master = master;
    this.whole = whole;
    saves = !run.dispatcher.isFeasibilityOnly();
    start = saves ? run.bookmark.start(master.lp.columns(), run.limits) : SearchState.FRESH;
    plan = start.incumbent();
    bound = start.progress().bound();
  }

  /** Solves a model whose relaxation is not unbounded. */
  public static TreeResult search(Run run, MasterProblem master) {
    try (WholeProgram whole = new WholeProgram(run)) {
      return new Extensive(run, master, whole).solve();
    }
  }

  @Override
  public void waiting() {
    run.showAgain();
  }

  @Override
  public boolean wantsPauses() {
    return saves && run.bookmark.isKept();
  }

  @Override
  public void paused(OrToolsSolve.Answer soFar) {
    run.show(take(soFar));
  }

  /** Adds an answer to what is known, and saves that. */
  private Progress take(OrToolsSolve.Answer answer) {
    Optional<Solution> found = answer.best().filter(best -> best.objective() < lastClaim);
    lastClaim = found.map(Solution::objective).orElse(lastClaim);
    plan =
        Stream.concat(plan.stream(), found.flatMap(this::truePlan).stream())
            .min(Comparator.comparingDouble(Solution::objective));
    double cost = plan.map(Solution::objective).orElse(Double.POSITIVE_INFINITY);
    bound = Math.max(bound, answer.bound() / whole.scale);
    if (cost < bound - Tolerances.around(cost, AGREEMENT)) {
      throw new SolverFailure(
          "OR-Tools gave the bound %s, yet a plan costs %s".formatted(bound, cost));
    }
    long nodes = start.nodes() + answer.nodes();
    if (saves) {
      run.bookmark.save(
          master.lp.columns(),
          new SearchState(
              List.of(new SearchState.OpenNode(List.of(), bound)),
              start.cuts(),
              List.of(),
              plan,
              Double.POSITIVE_INFINITY,
              start.rootBound(),
              nodes));
    }
    return new Progress(Math.min(bound, cost), cost, nodes, 0);
  }

  private boolean isProven(Progress progress) {
    return progress.gap() <= run.limits.gap() || bound == Double.POSITIVE_INFINITY;
  }

  private TreeResult solve() {
    OrToolsSolve.Answer answer =
        isProven(start.progress())
            ? new OrToolsSolve.Answer(true, Optional.empty(), Double.NEGATIVE_INFINITY, 0)
            : OrToolsSolve.solve(
                whole.lp,
                whole.integers,
                run.limits.withNodes(Math.max(0, run.limits.nodes() - start.nodes())),
                this);
    Progress progress = take(answer);
    StopReason reason = StopReason.CONVERGED;
    if (!isProven(progress)) {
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
