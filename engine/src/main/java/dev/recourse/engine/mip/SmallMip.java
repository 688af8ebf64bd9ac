package dev.recourse.engine.mip;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsMip;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import java.util.Optional;

/**
 * Solves the model of a warm LP exactly with some columns integer, again and again as its data
 * change. The model keeps its rows and columns, and the bounds of integer columns are integers.
 *
 * <p>If every solution costs a multiple of some step, the search first looks only for one at the
 * rounded LP bound, and raises that target each time there is none. Most programs end within a few
 * nodes, with nothing allocated. The others are searched as a {@link ReducedMip}. One that takes
 * more work than HiGHS has lately needed goes to HiGHS, unless it has big Ms or penalties, and that
 * answer is checked against the LP.
 */
public final class SmallMip {

  /** About three seconds, beside which the cost of setting HiGHS up is small. */
  private static final long FIRST_HANDOVER_WORK = 3_000_000_000L;

  private static final int QUICK_NODES = 8;
  private static final int UNTARGETED_FACTOR = 16;
  private static final int TARGETS = 6;
  private static final double AGREEMENT = 1e-6;

  /** How a solve ended. */
  public enum Status {
    OPTIMAL,
    INFEASIBLE,
    /** The LP relaxation is unbounded, so the program is unbounded or infeasible. */
    UNBOUNDED_RELAXATION,
    STOPPED
  }

  private final LpSolver lp;
  private final boolean[] integer;

  private final DepthFirstSearch search;
  private final ObjectiveStep objectiveStep;
  private final BoundTrail trail;
  private final int quickNodes;

  /** The work after which HiGHS takes a solve over. It follows the work that HiGHS has needed. */
  private long handoverWork;

  private long handoverAt;
  private long handovers;

  /** The work on reduced programs and in HiGHS, which {@link #lp} does not count. */
  private long otherWork;

  private long reducedNodes;
  private long reducedFallbacks;

  public SmallMip(LpSolver lp, boolean[] integer) {
    this(lp, integer, QUICK_NODES, FIRST_HANDOVER_WORK);
  }

  SmallMip(LpSolver lp, boolean[] integer, int quickNodes, long handoverWork) {
    this.lp = lp;
    this.integer = integer.clone();
    this.quickNodes = quickNodes;
    this.handoverWork = handoverWork;

    search = new DepthFirstSearch(lp, this.integer);
    objectiveStep = new ObjectiveStep(lp.model(), this.integer);
    trail = new BoundTrail(lp.model());
  }

  /** Returns a solver for a program known to be hard, which it hands to HiGHS almost at once. */
  public static SmallMip impatient(LpSolver lp, boolean[] integer) {
    return new SmallMip(lp, integer, QUICK_NODES, 0);
  }

  /** Takes the LP's last solution, which is optimal, as the optimum if it is integral. */
  public boolean acceptRelaxation() {
    boolean integral = search.isIntegral();
    if (integral) {
      search.accept();
    }
    return integral;
  }

  /** Solves the model as it now stands. */
  public Status solve(StopSignal stop) {
    search.best = Double.POSITIVE_INFINITY;
    LpStatus root = lp.solve();
    if (root != LpStatus.OPTIMAL) {
      return root == LpStatus.INFEASIBLE ? Status.INFEASIBLE : Status.UNBOUNDED_RELAXATION;
    }
    if (acceptRelaxation()) {
      return Status.OPTIMAL;
    }
    double bound = lp.objective();
    double step = objectiveStep.find();
    if (step < 10 * DepthFirstSearch.slack(bound)) {
      step = 0;
    }
    long firstNode = nodes();
    handoverAt = work() + handoverWork;
    for (int attempt = 0; ; attempt++) {
      double target = Double.POSITIVE_INFINITY;
      if (step > 0 && attempt < TARGETS) {
        double least = Math.ceil((bound - DepthFirstSearch.slack(bound)) / step);
        target = step * (least + ((1 << attempt) >> 1));
      }
      if (!searchWithin(target, step, nodes() - firstNode, stop)) {
        return stop.isRaised() ? Status.STOPPED : finishHardProgram(bound, step, stop);
      }
      if (search.best < Double.POSITIVE_INFINITY) {
        return Status.OPTIMAL;
      }
      if (search.leastPruned == Double.POSITIVE_INFINITY) {
        return Status.INFEASIBLE;
      }
      bound = Math.max(search.leastPruned, target + step);
    }
  }

  /** Returns the optimum. */
  public double objective() {
    return search.best;
  }

  /** Returns a column's value at the optimum. */
  public double value(int column) {
    return search.solution[column];
  }

  /** Returns the nodes searched so far, over all solves. */
  public long nodes() {
    return search.nodes + reducedNodes;
  }

  /** Returns how many solves of its LPs, the reduced ones included, needed a second back end. */
  public long fallbacks() {
    return lp.fallbacks() + reducedFallbacks;
  }

  /**
   * Returns the effort so far, in the units of {@link LpSolver#work}: that of all solves of its LP,
   * whoever asked for them, of its reduced programs, and of what it handed to HiGHS.
   */
  public long work() {
    return search.work() + otherWork;
  }

  /** Returns how many solves went to HiGHS. */
  public long handovers() {
    return handovers;
  }

  /** Searches for the best solution within the target, and returns whether that was complete. */
  private boolean searchWithin(double target, double step, long spent, StopSignal stop) {
    double cutoff = target + DepthFirstSearch.slack(target);
    // Without a target, the whole program is searched for longer, to find a solution to beat.
    long budget = (Double.isFinite(target) ? quickNodes : UNTARGETED_FACTOR * quickNodes) - spent;
    if (budget > 0 && search.run(cutoff, step, budget, stop)) {
      return true;
    }
    cutoff = Math.min(cutoff, DepthFirstSearch.cutoffBelow(search.best, step));
    search.leastPruned = cutoff;
    if (lp.solve() != LpStatus.OPTIMAL) {
      throw new NumericalFailure("an LP that was solved could not be solved again");
    }
    double room = cutoff - lp.objective();
    ReducedMip reducedMip;
    try {
      if (room < 0) {
        return true;
      }
      BoundTightening tightening =
          new BoundTightening(lp, step > 0 ? objectiveStep.whole : integer, trail);
      tightening.byReducedCosts(room);
      if (!tightening.byRows()) {
        return true;
      }
      reducedMip = new ReducedMip(lp, room);
    } finally {
      trail.undoTo(0);
    }
    try (LpSolver reducedLp = new AutoLpSolver(reducedMip.model)) {
      DepthFirstSearch reducedSearch = new DepthFirstSearch(reducedLp, reducedMip.select(integer));
      boolean complete =
          reducedSearch.run(
              cutoff,
              step,
              Long.MAX_VALUE,
              () -> stop.isRaised() || work() + reducedSearch.work() >= handoverAt);
      reducedNodes += reducedSearch.nodes;
      otherWork += reducedSearch.work();
      reducedFallbacks += reducedLp.fallbacks();
      if (reducedSearch.best < search.best) {
        search.best = reducedSearch.best;
        reducedMip.expand(reducedSearch.solution, search.solution);
      }
      return complete;
    }
  }

  /** Finishes by HiGHS where it can be trusted, and otherwise searches on to the end. */
  private Status finishHardProgram(double bound, double step, StopSignal stop) {
    boolean trusted =
        OutsideMipBounds.trustsRows(lp.model()) && OutsideMipBounds.trustsCosts(lp.model(), bound);
    Optional<Status> outside = trusted ? handOver(bound, stop) : Optional.empty();
    if (outside.isPresent()) {
      return outside.get();
    }
    if (search.run(DepthFirstSearch.cutoffBelow(search.best, step), step, Long.MAX_VALUE, stop)) {
      return Double.isFinite(search.best) ? Status.OPTIMAL : Status.INFEASIBLE;
    }
    if (stop.isRaised()) {
      return Status.STOPPED;
    }
    throw new NumericalFailure("a scenario's integer program has no answer that survives rounding");
  }

  /** Has HiGHS solve the program, and returns nothing if its answer does not hold. */
  private Optional<Status> handOver(double bound, StopSignal stop) {
    handovers++;
    double[] solution = new double[integer.length];
    long start = otherWork;
    HighsMip.Status status;
    try {
      status = HighsMip.solve(lp.model(), integer, stop, solution, work -> otherWork += work);
    } catch (NumericalFailure unclear) {
      return Optional.empty();
    }
    handoverWork = (handoverWork + otherWork - start) / 2;
    return switch (status) {
      case STOPPED -> Optional.of(Status.STOPPED);
      case INFEASIBLE ->
          Optional.of(Status.INFEASIBLE).filter(unused -> Double.isInfinite(search.best));
      case OPTIMAL -> Optional.of(Status.OPTIMAL).filter(unused -> confirm(solution, bound));
    };
  }

  /**
   * Fixes the integers of HiGHS's solution at their rounded values and solves the LP. Accepts the
   * result if it costs what HiGHS claims, and lies between the bounds that the search has found.
   */
  private boolean confirm(double[] solution, double bound) {
    double claimed = 0;
    for (int column = 0; column < integer.length; column++) {
      claimed += lp.model().cost(column) * solution[column];
    }
    double leeway = Tolerances.around(claimed, AGREEMENT);
    try {
      for (int column : search.integers) {
        trail.set(column, Math.rint(solution[column]), Math.rint(solution[column]));
      }
      boolean holds =
          lp.solve() == LpStatus.OPTIMAL
              && Math.abs(lp.objective() - claimed) <= leeway
              && claimed <= search.best + leeway
              && claimed >= bound - leeway;
      if (holds) {
        search.accept();
      }
      return holds;
    } finally {
      trail.undoTo(0);
    }
  }
}
