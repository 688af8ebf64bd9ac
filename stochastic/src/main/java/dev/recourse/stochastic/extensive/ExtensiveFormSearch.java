package dev.recourse.stochastic.extensive;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.NativeWork;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.OutsideMipBounds;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import dev.recourse.engine.outside.OutsideSolver;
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
import dev.recourse.stochastic.decomposition.SolveProgress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Solves the extensive form by an outside solver, and has its plans costed exactly. Where its
 * answer does not hold, or could not be trusted, the engine's own tree carries on.
 *
 * <p>The form's first-stage bounds need only hold for plans that beat the one it starts from. The
 * solver's tree cannot be saved, so a checkpoint has only the plan and the bound.
 */
final class ExtensiveFormSearch implements BackgroundSolve.Observer {
  /** The share by which the two solvers may differ on a value. */
  private static final double AGREEMENT = 1e-6;

  /**
   * A new plan is costed once the solver's pivots have grown by this factor since the last costing.
   * The number of costings then grows only with the logarithm of the run's length.
   */
  private static final int COSTING_GROWTH = 2;

  private final ExtensiveLp whole;
  private final int masterColumns;
  private final PlanCosting costing;
  private final SearchLimits limits;
  private final SolveProgress reports;
  private final CheckpointHandle checkpoints;
  private final Consumer<String> doubts;
  private final SearchState start;
  private final long setUpWork;
  private final long workPerPivot;
  private Optional<FeasibleSolution> plan;
  private double bound;
  private long nodes;

  /** Whether the bounds of the outside solver count. */
  private boolean trusted;

  /** They count up to this: the cost of a known plan that the solver could not be given. */
  private double ceiling = Double.POSITIVE_INFINITY;

  /** What the solver claimed for the last solution that was costed. */
  private double lastClaim = Double.POSITIVE_INFINITY;

  /** The solver's pivots from which a new plan is costed. */
  private long costingDue;

  /** The last bound that the solver was made to wait with. */
  private double lastBoundTaken = Double.NEGATIVE_INFINITY;

  /** The claim of the last solution that was shown before its costing, and what it attains. */
  private double shownClaim = Double.POSITIVE_INFINITY;

  private double shownCost = Double.POSITIVE_INFINITY;

  ExtensiveFormSearch(
      ExtensiveLp whole,
      int masterColumns,
      PlanCosting costing,
      SearchLimits limits,
      SolveProgress reports,
      CheckpointHandle checkpoints,
      Consumer<String> doubts) {
    this.whole = whole;
    this.masterColumns = masterColumns;
    this.costing = costing;
    this.limits = limits;
    this.reports = reports;
    this.checkpoints = checkpoints;
    this.doubts = doubts;
    start = checkpoints.start(masterColumns, limits);
    setUpWork = NativeWork.ofMip(whole.lp, 0, 0);
    workPerPivot = NativeWork.ofMip(whole.lp, 0, 1) - setUpWork;
    plan = start.incumbent();
    bound = start.progress().bound();
    nodes = start.nodes();
    trusted = whole.integers.isEmpty() || OutsideMipBounds.trustsRows(whole.lp);
  }

  /** The solver waits when a new plan is due to be costed, or when the gap may have closed. */
  @Override
  public boolean isDue(OutsideProgress latest) {
    boolean isNew = latest.cost() < lastClaim;
    double claimed = trusted ? Math.max(bound, latest.bound() / whole.scale) : bound;
    claimed = Math.max(claimed, reports.withEarlier(SearchProgress.START).bound());
    double best = Math.min(cost(), isNew ? latest.cost() / whole.scale : cost());
    boolean mayClose =
        SearchProgress.ofScaled(Math.min(claimed, best), best, 0, 0).gap() <= limits.gap();
    return reports.isReviewDue(work(latest))
        || (mayClose
            ? isNew || latest.bound() > lastBoundTaken
            : isNew && latest.pivots() >= costingDue);
  }

  @Override
  public boolean take(OutsideProgress latest) {
    nodes = start.nodes() + latest.nodes();
    lastBoundTaken = latest.bound();
    if (latest.cost() < lastClaim) {
      // Before its first LP a solver has no pivots, and one LP takes about as many as it has rows.
      costingDue = COSTING_GROWTH * latest.pivots() + whole.lp.rows();
      take(new FeasibleSolution(latest.best().orElseThrow(), latest.cost()));
    }
    if (trusted && refutes(cost(), latest)) {
      distrust();
    }
    bound = boundWith(latest);
    save(bound);
    reports.stepDone(work(latest), progress());
    return !isProven() && !limits.interrupted().isRaised();
  }

  private long work(OutsideProgress latest) {
    return setUpWork + workPerPivot * latest.pivots();
  }

  /** Shows a solution that is not yet costed at what it attains, which its plan can only beat. */
  @Override
  public void waiting(OutsideProgress latest) {
    if (latest.cost() < Math.min(lastClaim, shownClaim)) {
      shownClaim = latest.cost();
      shownCost = Math.min(shownCost, costing.attainedBy(latest.best().orElseThrow()));
    }
    double best = Math.min(cost(), shownCost);
    double least = refutes(best, latest) ? start.progress().bound() : boundWith(latest);
    nodes = start.nodes() + latest.nodes();
    if (checkpoints.isDue()) {
      save(least);
    }
    reports.show(SearchProgress.ofScaled(Math.min(least, best), best, nodes, 0));
  }

  /**
   * Searches by the first of the solvers that gives a clear answer.
   *
   * @param completion gives the solution of the form that has a plan as its first stage
   */
  TreeResult solve(
      List<OutsideSolver> solvers,
      BiFunction<SparseVector, StopSignal, Optional<SparseVector>> completion) {
    reports.show(progress());
    boolean complete = isProven() || solveOutside(solvers, startingSolution(completion));
    if (!isProven() && complete) {
      complete = solveInOwnTree();
    }
    StopReason limit = limits.isRaised() ? limits.raisedReason() : StopReason.NODE_LIMIT;
    StopReason reason =
        isProven() ? StopReason.CONVERGED : complete ? StopReason.NUMERICAL_LIMIT : limit;
    return new TreeResult(
        reason, plan, progress(), Double.NEGATIVE_INFINITY, Map.of(), Map.of(), 0);
  }

  /** Returns the known plan as a solution of the form. An LP solver would have no use for it. */
  private Optional<SparseVector> startingSolution(
      BiFunction<SparseVector, StopSignal, Optional<SparseVector>> completion) {
    StopSignal reporting =
        () -> {
          reports.showAgain();
          return limits.isRaised();
        };
    return plan.filter(unused -> !whole.integers.isEmpty())
        .flatMap(known -> completion.apply(known.values(), reporting));
  }

  /** Returns false if a limit of the run stopped the solver. */
  private boolean solveOutside(List<OutsideSolver> solvers, Optional<SparseVector> solution) {
    ceiling = solution.isPresent() ? Double.POSITIVE_INFINITY : cost();
    // A solver that can only give a plan leaves half of each limit for the bound.
    double kept = trusted ? 0 : Math.min(Double.MAX_VALUE, limits.secondsLeft().getAsDouble() / 2);
    long mostNodes = Math.max(0, limits.nodes() - nodes) / (trusted ? 1 : 2);
    SearchLimits share =
        new SearchLimits(
            mostNodes,
            limits.gap(),
            () -> limits.secondsLeft().getAsDouble() - kept,
            limits.interrupted());
    for (OutsideSolver solver : solvers) {
      double seconds = Math.max(0, share.secondsLeft().getAsDouble());
      OutsideProblem problem =
          new OutsideProblem(
              whole.lp,
              whole.integers,
              solution,
              ceiling * whole.scale,
              limits.gap(),
              mostNodes,
              seconds);
      try {
        OutsideProgress end = BackgroundSolve.run(solver, problem, share, this);
        take(end);
        return end.complete() || (!limits.isRaised() && (!trusted || end.nodes() < mostNodes));
      } catch (NumericalFailure failure) {
        bound = start.progress().bound();
        lastClaim = Double.POSITIVE_INFINITY;
        lastBoundTaken = Double.NEGATIVE_INFINITY;
        costingDue = 0;
        save(bound);
      }
    }
    return true;
  }

  /** Returns whether a plan of this cost shows a bound of the solver to be false. */
  private boolean refutes(double cost, OutsideProgress latest) {
    return cost < Math.max(bound, claimedBound(latest)) - Tolerances.around(cost, AGREEMENT);
  }

  private void distrust() {
    trusted = false;
    bound = start.progress().bound();
  }

  private double claimedBound(OutsideProgress latest) {
    return Math.min(ceiling, latest.bound() / whole.scale);
  }

  /** Returns the best bound that counts, now that the solver has come so far. */
  private double boundWith(OutsideProgress latest) {
    double claimed = claimedBound(latest);
    boolean counts =
        trusted
            && claimed > bound
            && (whole.integers.isEmpty()
                || OutsideMipBounds.trustsCosts(whole.lp, claimed * whole.scale));
    return counts ? claimed : bound;
  }

  private void take(FeasibleSolution found) {
    if (found.objective() < lastClaim) {
      lastClaim = found.objective();
      plan =
          Stream.concat(plan.stream(), costing.truePlan(found).stream())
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
                  save(bound);
                }
                reports.show(progress());
              });
      tree.doubt().ifPresent(doubts);
      save(bound);
      return result.reason() != StopReason.NODE_LIMIT && !limits.isRaised();
    }
  }

  private void save(double least) {
    checkpoints.save(masterColumns, state(least, plan, start.cuts()));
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
    return reports.withEarlier(progress()).gap() <= limits.gap()
        || bound == Double.POSITIVE_INFINITY;
  }
}
