package dev.recourse.engine.mip;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;

/**
 * Depth-first branch-and-bound on a warm LP, with reduced-cost fixing. It allocates nothing once
 * warm, and leaves the model's bounds as it found them.
 */
final class Dive {
  private static final int DEEPEST = 1000;

  /** The best solution found, and its cost or infinity. */
  final double[] solution;

  double best;

  /** The least bound among the parts of the last search that its target pruned. */
  double leastPruned;

  long nodes;

  private final LpSolver lp;
  private final LpModel model;
  private final int[] integers;
  private final BoundTrail trail;
  private final PseudoCosts pseudoCosts;
  private StopSignal stop = StopSignal.NEVER;
  private double step;
  private double cutoff;
  private long lastNode;

  Dive(LpSolver lp, int[] integers) {
    this.lp = lp;
    this.integers = integers;
    model = lp.model();
    trail = new BoundTrail(model);
    pseudoCosts = new PseudoCosts(model.columns());
    solution = new double[model.columns()];
  }

  /**
   * Searches for the best solution that costs at most {@code target}, and returns whether the
   * search was complete.
   *
   * @param step a divisor of every solution's cost, or zero
   * @param lastNode the value of {@link #nodes} at which to give up
   */
  boolean search(double target, double step, long lastNode, StopSignal stop) {
    this.step = step;
    this.lastNode = lastNode;
    this.stop = stop;
    leastPruned = Double.POSITIVE_INFINITY;
    cutoff = Math.min(target + slack(target), cutoffBelow(best));
    try {
      return visit(0, -1, 0, 0);
    } finally {
      trail.undoTo(0);
    }
  }

  /** Returns the error allowed for when a bound is compared with a multiple of the step. */
  static double slack(double value) {
    return Tolerances.around(value, 10 * Tolerances.CHECK);
  }

  /** Returns the value of a column in the LP, within its bounds. */
  double value(int column) {
    double value = lp.value(column);
    double lower = model.lower(column);
    double upper = model.upper(column);
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** Takes the LP's solution as the best one. */
  void accept() {
    best = lp.objective();
    for (int column = 0; column < solution.length; column++) {
      solution[column] = lp.value(column);
    }
  }

  private double cutoffBelow(double cost) {
    if (cost == Double.POSITIVE_INFINITY) {
      return cost;
    }
    return cost - Math.max(step - 2 * slack(cost), Tolerances.around(cost, Tolerances.PRUNING));
  }

  private boolean visit(int depth, int branched, double distance, double parentBound) {
    if (nodes >= lastNode || depth > DEEPEST || ((nodes & 63) == 0 && stop.isRaised())) {
      return false;
    }
    nodes++;
    LpStatus status = lp.solve(cutoff, Integer.MAX_VALUE);
    if (status == LpStatus.INFEASIBLE) {
      return true;
    }
    if (status == LpStatus.UNBOUNDED) {
      throw new SolverFailure("a node of a bounded integer program was called unbounded");
    }
    double bound = lp.objective();
    if (branched >= 0) {
      pseudoCosts.record(branched, distance, bound - parentBound);
    }
    if (status == LpStatus.CUTOFF || bound > cutoff) {
      leastPruned = Math.min(leastPruned, bound);
      return true;
    }
    int column = fixAndChoose(bound);
    if (column < 0) {
      accept();
      cutoff = cutoffBelow(best);
      return true;
    }
    double value = value(column);
    return visitChild(depth, column, value, true, bound)
        && visitChild(depth, column, value, false, bound);
  }

  private boolean visitChild(int depth, int column, double value, boolean up, double bound) {
    if (bound > cutoff) {
      return true;
    }
    int mark = trail.mark();
    double edge = up ? Math.ceil(value) : Math.floor(value);
    trail.set(column, up ? edge : model.lower(column), up ? model.upper(column) : edge);
    boolean complete = visit(depth + 1, column, edge - value, bound);
    trail.undoTo(mark);
    return complete;
  }

  /** Fixes columns that cannot move within the cutoff, and returns one to branch on, or −1. */
  private int fixAndChoose(double bound) {
    double room = cutoff - bound;
    int chosen = -1;
    double bestScore = -1;
    for (int column : integers) {
      if (model.lower(column) == model.upper(column)) {
        continue;
      }
      double value = value(column);
      if (Tolerances.isIntegral(value)) {
        double reduced = lp.reducedCost(column);
        double end = reduced > 0 ? model.lower(column) : model.upper(column);
        if (Math.abs(reduced) > room && value == end) {
          leastPruned = Math.min(leastPruned, bound + Math.abs(reduced));
          trail.set(column, end, end);
        }
      } else {
        double score = pseudoCosts.score(column, value);
        if (score > bestScore) {
          bestScore = score;
          chosen = column;
        }
      }
    }
    return chosen;
  }
}
