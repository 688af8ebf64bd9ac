package dev.recourse.engine.mip;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import java.util.stream.IntStream;

/**
 * Depth-first branch-and-bound on a warm LP, tightening bounds at each node. It allocates nothing
 * once warm, and leaves the model's bounds as it found them.
 */
final class DepthFirstSearch {
  private static final int DEEPEST = 1000;
  private static final int TIGHT_STEPS = 4;

  /** The best solution found, and its cost or infinity. */
  final double[] solution;

  double best = Double.POSITIVE_INFINITY;

  /** The least bound among the parts of the last search that its cutoff pruned. */
  double leastPruned;

  long nodes;
  final int[] integers;

  private final LpSolver lp;
  private final LpModel model;

  private final BoundTrail trail;
  private final BoundTightening tightening;
  private final PseudoCosts pseudoCosts;
  private final double[] weights;
  private StopSignal stop = StopSignal.NEVER;
  private double step;
  private double cutoff;
  private long lastNode;

  DepthFirstSearch(LpSolver lp, boolean[] integer) {
    this.lp = lp;
    integers = IntStream.range(0, integer.length).filter(column -> integer[column]).toArray();
    model = lp.model();
    trail = new BoundTrail(model);
    tightening = new BoundTightening(lp, integer, trail);
    pseudoCosts = new PseudoCosts(model.columns());
    weights = weights(model);
    solution = new double[model.columns()];
  }

  /**
   * Searches for the best solution that costs at most {@code cutoff}, and returns whether the
   * search was complete.
   *
   * @param step a divisor of every solution's cost, or zero
   */
  boolean run(double cutoff, double step, long nodeBudget, StopSignal stop) {
    this.cutoff = cutoff;
    this.step = step;
    this.stop = stop;
    lastNode = nodes + Math.min(nodeBudget, Long.MAX_VALUE - nodes);
    leastPruned = Double.POSITIVE_INFINITY;
    try {
      return visit(0, -1, 0, 0);
    } finally {
      trail.undoTo(0);
    }
  }

  /** Returns the effort of its LP, and of the bound tightening at its nodes. */
  long work() {
    return lp.work() + tightening.work;
  }

  /** Returns the error allowed for when a bound is compared with a multiple of the step. */
  static double slack(double value) {
    return Tolerances.around(value, 10 * Tolerances.CHECK);
  }

  /** Returns the cutoff that lets through every solution that is better than {@code cost}. */
  static double cutoffBelow(double cost, double step) {
    if (cost == Double.POSITIVE_INFINITY) {
      return cost;
    }
    return cost - Math.max(step - 2 * slack(cost), Tolerances.around(cost, Tolerances.PRUNING));
  }

  /** Returns whether the LP's solution is integral. */
  boolean isIntegral() {
    for (int column : integers) {
      if (lp.value(column) != 0 && !Tolerances.isIntegral(value(column), model.leverage(column))) {
        return false;
      }
    }
    return true;
  }

  /** Takes the LP's solution as the best one. */
  void accept() {
    for (int column = 0; column < solution.length; column++) {
      solution[column] = value(column);
    }
    for (int column : integers) {
      solution[column] = Math.rint(solution[column]);
    }
    best = 0;
    for (int column = 0; column < solution.length; column++) {
      best += model.cost(column) * solution[column];
    }
  }

  private boolean visit(int depth, int branched, double distance, double parentBound) {
    if (nodes >= lastNode || depth > DEEPEST || ((nodes & 15) == 0 && stop.isRaised())) {
      return false;
    }
    nodes++;
    if (!tightening.byRows()) {
      return true;
    }
    LpStatus status = lp.solve(cutoff, Integer.MAX_VALUE);
    if (status == LpStatus.INFEASIBLE) {
      return true;
    }
    if (status == LpStatus.UNBOUNDED) {
      throw new NumericalFailure("a node of a bounded integer program was called unbounded");
    }
    double bound = lp.objective();
    if (branched >= 0) {
      pseudoCosts.record(branched, distance, bound - parentBound);
    }
    if (status == LpStatus.CUTOFF || bound > cutoff) {
      leastPruned = Math.min(leastPruned, bound);
      return true;
    }
    int column = branchingColumn(cutoff - bound < TIGHT_STEPS * step);
    if (column < 0) {
      accept();
      cutoff = cutoffBelow(best, step);
      return true;
    }
    double value = value(column);
    leastPruned = Math.min(leastPruned, bound + tightening.byReducedCosts(cutoff - bound));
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

  /** Returns the sum of each column's entries, each as a share of its row's largest. */
  private static double[] weights(LpModel model) {
    double[] weights = new double[model.columns()];
    for (int row = 0; row < model.rows(); row++) {
      double largest = Math.max(Double.MIN_NORMAL, model.largestEntry(row));
      for (int entry = 0; entry < model.entries(row); entry++) {
        weights[model.entryColumn(row, entry)] += Math.abs(model.entryValue(row, entry)) / largest;
      }
    }
    return weights;
  }

  /**
   * Returns the fractional column to branch on, or −1.
   *
   * @param tight whether the cutoff is within a few objective steps of the bound. The search is
   *     then one for any feasible point, so it takes the largest coefficients first and not
   *     pseudo-costs.
   */
  private int branchingColumn(boolean tight) {
    int chosen = -1;
    double bestScore = -1;
    for (int column : integers) {
      double value = value(column);
      if (!Tolerances.isIntegral(value, model.leverage(column))) {
        double score = tight ? weights[column] : pseudoCosts.score(column, value);
        if (score > bestScore) {
          bestScore = score;
          chosen = column;
        }
      }
    }
    return chosen;
  }

  /** Returns the value of a column in the LP, within its bounds. */
  private double value(int column) {
    double value = lp.value(column);
    double lower = model.lower(column);
    double upper = model.upper(column);
    return value < lower ? lower : value > upper ? upper : value;
  }
}
