package dev.recourse.engine.tree;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpSolver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What it costs to move each integer column off the bound that it has in an LP's optimum.
 *
 * @param objective the LP's value
 */
record ReducedCosts(double objective, List<Rate> rates) {
  /** The share of the cutoff that is left for errors in the LP's answer. */
  private static final double MARGIN = 10 * Tolerances.CHECK;

  record Rate(int column, double rate, double lower, double upper) {}

  /** Reads the optimum that the LP holds. */
  static ReducedCosts of(LpSolver lp, BitSet integers) {
    List<Rate> rates = new ArrayList<>();
    for (int column = integers.nextSetBit(0);
        column >= 0;
        column = integers.nextSetBit(column + 1)) {
      double lower = lp.model().lower(column);
      double upper = lp.model().upper(column);
      double rate = lp.reducedCost(column);
      if (lower < upper
          && Math.abs(rate) > MARGIN
          && lp.value(column) == (rate > 0 ? lower : upper)) {
        rates.add(new Rate(column, rate, lower, upper));
      }
    }
    return new ReducedCosts(lp.objective(), rates);
  }

  /** Returns the bounds that hold for every solution of the LP which costs less than a cutoff. */
  List<BranchingDecision.Bounds> boundsBelow(double cutoff) {
    double room = Math.max(0, cutoff - objective) + Tolerances.around(cutoff, MARGIN);
    List<BranchingDecision.Bounds> found = new ArrayList<>();
    for (Rate own : rates) {
      double reach = Math.floor(room / Math.abs(own.rate));
      if (reach < own.upper - own.lower) {
        found.add(
            new BranchingDecision.Bounds(
                own.column,
                own.rate > 0 ? own.lower : own.upper - reach,
                own.rate > 0 ? own.lower + reach : own.upper));
      }
    }
    return found;
  }
}
