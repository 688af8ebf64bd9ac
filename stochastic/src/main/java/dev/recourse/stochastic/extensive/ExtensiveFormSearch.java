package dev.recourse.stochastic.extensive;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.OutsideMipBounds;
import dev.recourse.engine.ortools.OrToolsSolve;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.SolveProgress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Solves the extensive form through OR-Tools. Its plan is then costed scenario by scenario, which
 * gives the true value of one that was found within a gap, and checks the solver's answer. Where
 * that answer does not hold, or could not be trusted, the engine's own tree carries on.
 *
 * <p>The solver's tree cannot be saved, so a checkpoint has only the plan and the bound.
 */
final class ExtensiveFormSearch implements OrToolsSolve.Observer {
  /** How long the costing may go on after a limit is reached. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  /** The share by which the two solvers may differ on a value. */
  private static final double AGREEMENT = 1e-6;

  private final BiFunction<SparseVector, StopSignal, FeasibleSolution> trueCost;
  private final SearchLimits limits;
  private final SolveProgress reports;
  private final CheckpointHandle checkpoints;
  private final Consumer<String> doubts;
  private final MasterProblem master;
  private final ExtensiveLp whole;

  private final SearchState start;
  private Optional<FeasibleSolution> plan;
  private double bound;
  private long nodes;

  /** Whether the bounds of OR-Tools count. */
  private boolean trusted;

  private double lastClaim = Double.POSITIVE_INFINITY;
  private OptionalLong deadline = OptionalLong.empty();

  ExtensiveFormSearch(
      ExtensiveLp whole,
      MasterProblem master,
      BiFunction<SparseVector, StopSignal, FeasibleSolution> trueCost,
      SearchLimits limits,
      SolveProgress reports,
      CheckpointHandle checkpoints,
      Consumer<String> doubts) {
    this.trueCost = trueCost;
    this.limits = limits;
    this.reports = reports;
    this.checkpoints = checkpoints;
    this.doubts = doubts;
    this.master = master;
    this.whole = whole;
    start = checkpoints.start(master.lp.columns(), limits);
    plan = start.incumbent();
    bound = start.progress().bound();
    nodes = start.nodes();
    trusted = whole.integers.isEmpty() || OutsideMipBounds.trustsRows(whole.lp);
  }

  @Override
  public void waiting() {
    reports.showAgain();
  }

  @Override
  public boolean wantsPauses() {
    return checkpoints.isKept();
  }

  @Override
  public void paused(OrToolsSolve.Answer soFar) {
    take(soFar);
    reports.show(progress());
  }

  TreeResult solve() {
    boolean complete = isProven() || solveOutside();
    if (!isProven() && complete) {
      complete = solveInOwnTree();
    }
    StopReason limit = limits.isRaised() ? limits.raisedReason() : StopReason.NODE_LIMIT;
    StopReason reason =
        isProven() ? StopReason.CONVERGED : complete ? StopReason.NUMERICAL_LIMIT : limit;
    return new TreeResult(
        reason, plan, progress(), Double.NEGATIVE_INFINITY, Map.of(), Map.of(), 0);
  }

  /** Returns false if a limit of the run stopped OR-Tools. */
  private boolean solveOutside() {
    // A solver that can only give a plan leaves half of each limit for the bound.
    double kept = trusted ? 0 : Math.min(Double.MAX_VALUE, limits.secondsLeft().getAsDouble() / 2);
    SearchLimits share =
        new SearchLimits(
            Math.max(0, limits.nodes() - nodes) / (trusted ? 1 : 2),
            limits.gap(),
            () -> limits.secondsLeft().getAsDouble() - kept,
            limits.interrupted());
    try {
      OrToolsSolve.Answer answer = OrToolsSolve.solve(whole.lp, whole.integers, share, this);
      take(answer);
      return answer.complete() || (!trusted && !limits.isRaised());
    } catch (NumericalFailure doubt) {
      return true;
    }
  }

  private void take(OrToolsSolve.Answer answer) {
    nodes = start.nodes() + answer.nodes();
    answer.best().ifPresent(this::take);
    double claimed = answer.bound() / whole.scale;
    if (trusted && cost() < Math.max(bound, claimed) - Tolerances.around(cost(), AGREEMENT)) {
      trusted = false;
      bound = start.progress().bound();
    }
    if (trusted
        && (whole.integers.isEmpty() || OutsideMipBounds.trustsCosts(whole.lp, answer.bound()))) {
      bound = Math.max(bound, claimed);
    }
    save();
  }

  private void take(FeasibleSolution found) {
    if (found.objective() < lastClaim) {
      lastClaim = found.objective();
      plan =
          Stream.concat(plan.stream(), truePlan(found).stream())
              .min(Comparator.comparingDouble(FeasibleSolution::objective));
    }
  }

  /** Returns false if a limit of the run stopped the tree. */
  private boolean solveInOwnTree() {
    lastClaim = cost() * whole.scale;
    SearchState known =
        state(
            bound * whole.scale,
            plan.map(unused -> new FeasibleSolution(SparseVector.EMPTY, lastClaim)),
            List.of());
    try (LpSolver lp = new AutoLpSolver(whole.copy())) {
      List<Plugin> plugins =
          List.of(
              new GeneralCutSeparator(whole.integers),
              new RoundingHeuristic(whole.integers),
              new DivingHeuristic(whole.integers));
      SearchTree tree =
          new SearchTree(lp, whole.integers, plugins, NodeOrder.PLUNGE, known, new Mailbox());
      TreeResult result =
          tree.run(
              limits,
              latest -> {
                if (latest.incumbent() < lastClaim) {
                  tree.incumbent().ifPresent(this::take);
                }
                bound = Math.max(bound, latest.bound() / whole.scale);
                nodes = latest.nodes();
                if (checkpoints.isDue()) {
                  save();
                }
                reports.show(progress());
              });
      tree.doubt().ifPresent(doubts);
      save();
      return result.reason() != StopReason.NODE_LIMIT && !limits.isRaised();
    }
  }

  private void save() {
    checkpoints.save(master.lp.columns(), state(bound, plan, start.cuts()));
  }

  private SearchState state(double least, Optional<FeasibleSolution> best, List<Cut> cuts) {
    return new SearchState(
        List.of(new SearchState.OpenNode(List.of(), least)),
        cuts,
        List.of(),
        best,
        Double.POSITIVE_INFINITY,
        start.rootBound(),
        nodes);
  }

  private double cost() {
    return plan.map(FeasibleSolution::objective).orElse(Double.POSITIVE_INFINITY);
  }

  private SearchProgress progress() {
    return SearchProgress.ofScaled(Math.min(bound, cost()), cost(), nodes, 0);
  }

  private boolean isProven() {
    return progress().gap() <= limits.gap() || bound == Double.POSITIVE_INFINITY;
  }

  /** Returns the solution's first stage and its cost, if it is feasible. */
  private Optional<FeasibleSolution> truePlan(FeasibleSolution found) {
    double claimed = found.objective() / whole.scale;
    SparseVector rounded = master.plan(found.values()::at);
    FeasibleSolution plan = new FeasibleSolution(rounded, Double.NaN);
    try {
      plan = trueCost.apply(rounded, this::isPastGrace);
      if (plan.objective() > claimed + Tolerances.around(claimed, Tolerances.CHECK)) {
        // Its value relies on the solver's tolerance, unlike the best plan with the same integers.
        FeasibleSolution first = plan;
        plan =
            whole
                .bestWith(found.values()::at, this::isPastGrace)
                .map(values -> trueCost.apply(master.plan(values), this::isPastGrace))
                .filter(other -> other.objective() < first.objective())
                .orElse(plan);
      }
    } catch (CancellationException | NumericalFailure noAnswer) {

      if (Double.isNaN(plan.objective())) {
        // The solver's own second stage may attain a value, with its integers rounded.
        plan = new FeasibleSolution(rounded, whole.costOfRounded(found.values()::at) / whole.scale);
      }
    }
    return Optional.of(plan).filter(feasible -> Double.isFinite(feasible.objective()));
  }

  private boolean isPastGrace() {
    if (deadline.isEmpty() && limits.isRaised()) {
      deadline = OptionalLong.of(System.nanoTime() + GRACE_NANOS);
    }
    return deadline.isPresent() && System.nanoTime() - deadline.getAsLong() > 0;
  }
}
