package dev.recourse.engine.mip;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.highs.HighsMip;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import java.util.stream.IntStream;

/**
 * Solves the model of a warm LP exactly with some columns integer, again and again as its data
 * change. The model keeps its rows and columns, and the bounds of integer columns are integers.
 *
 * <p>Where costs come in steps, the search first assumes that the rounded LP bound is attained, and
 * relaxes that target as it is refuted. A program that outlasts the node budget goes to HiGHS,
 * whose answer is checked against the LP.
 */
public final class SmallMip {
  private static final int NODE_BUDGET = Integer.getInteger("nb", 5000);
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
  private final int[] integers;
  private final Dive dive;
  private final ObjectiveStep objectiveStep;
  private final BoundTrail trail;
  private final int nodeBudget;
  private long handovers;

  public SmallMip(LpSolver lp, boolean[] integer) {
    this(lp, integer, NODE_BUDGET);
  }

  SmallMip(LpSolver lp, boolean[] integer, int nodeBudget) {
    this.lp = lp;
    this.integer = integer.clone();
    this.nodeBudget = nodeBudget;
    integers = IntStream.range(0, integer.length).filter(column -> integer[column]).toArray();
    dive = new Dive(lp, integers);
    objectiveStep = new ObjectiveStep(lp.model(), this.integer);
    trail = new BoundTrail(lp.model());
  }

  /** Returns whether the LP's last solution is integral. */
  public boolean relaxationIsIntegral() {
    for (int column : integers) {
      double value = lp.value(column);
      if (value != 0
          && !Tolerances.isIntegral(value)
          && !Tolerances.isIntegral(dive.value(column))) {
        return false;
      }
    }
    return true;
  }

  /** Solves the model as it now stands. */
  public Status solve(StopSignal stop) {
    dive.best = Double.POSITIVE_INFINITY;
    LpStatus root = lp.solve();
    if (root != LpStatus.OPTIMAL) {
      return root == LpStatus.INFEASIBLE ? Status.INFEASIBLE : Status.UNBOUNDED_RELAXATION;
    }
    if (relaxationIsIntegral()) {
      dive.accept();
      return Status.OPTIMAL;
    }
    double bound = lp.objective();
    double step = objectiveStep.find();
    if (step < 10 * Dive.slack(bound)) {
      step = 0;
    }
    long lastNode = dive.nodes + nodeBudget;
    for (int attempt = 0; ; attempt++) {
      double target = Double.POSITIVE_INFINITY;
      if (step > 0 && attempt < TARGETS) {
        double least = Math.ceil((bound - Dive.slack(bound)) / step);
        target = step * (least + ((1 << attempt) >> 1));
      }
      if (!dive.search(target, step, lastNode, stop)) {
        return stop.isRaised() ? Status.STOPPED : handOver(bound, stop);
      }
      if (dive.best < Double.POSITIVE_INFINITY) {
        return Status.OPTIMAL;
      }
      if (dive.leastPruned == Double.POSITIVE_INFINITY) {
        return Status.INFEASIBLE;
      }
      bound = Math.max(dive.leastPruned, target + step);
    }
  }

  /** Returns the optimum. */
  public double objective() {
    return dive.best;
  }

  /** Returns a column's value at the optimum. */
  public double value(int column) {
    return dive.solution[column];
  }

  /** Returns the nodes searched so far, over all solves. */
  public long nodes() {
    return dive.nodes;
  }

  /** Returns how many solves went to HiGHS. */
  public long handovers() {
    return handovers;
  }

  private Status handOver(double bound, StopSignal stop) {
    handovers++;
    double known = dive.best;
    HighsMip.Status status = HighsMip.solve(lp.model(), integer, stop, dive.solution);
    if (status == HighsMip.Status.STOPPED) {
      return Status.STOPPED;
    }
    dive.best = Double.POSITIVE_INFINITY;
    if (status == HighsMip.Status.OPTIMAL) {
      confirmSolution();
    }
    if (dive.best > known + Tolerances.around(known, AGREEMENT)
        || dive.best < bound - Tolerances.around(bound, AGREEMENT)) {
      throw new SolverFailure(
          "HiGHS gave %s for an integer program whose optimum is between %s and %s"
              .formatted(dive.best, bound, known));
    }
    return status == HighsMip.Status.OPTIMAL ? Status.OPTIMAL : Status.INFEASIBLE;
  }

  /** Costs the solution from HiGHS with its integers made exact, which its tolerance leaves out. */
  private void confirmSolution() {
    double claimed = 0;
    for (int column = 0; column < integer.length; column++) {
      claimed += lp.model().cost(column) * dive.solution[column];
    }
    try {
      for (int column : integers) {
        trail.set(column, Math.rint(dive.solution[column]), Math.rint(dive.solution[column]));
      }
      if (lp.solve() != LpStatus.OPTIMAL
          || Math.abs(lp.objective() - claimed) > Tolerances.around(claimed, AGREEMENT)) {
        throw new SolverFailure(
            "an integer solution from HiGHS does not survive rounding;"
                + " the model may have very large coefficients");
      }
      dive.accept();
    } finally {
      trail.undoTo(0);
    }
  }
}
