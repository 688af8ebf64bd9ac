package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * The pivoting loop of the primal simplex, with Devex pricing and the ratio test of Harris (1973).
 *
 * <p>It starts from a primal feasible basis. It finishes a solve in which the dual simplex worked
 * with other costs than the LP's. Nothing it concludes is checked here.
 */
final class PrimalPivots {
  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;
  private final PivotRow row;
  private final DualPivots counter;
  private double[] weight = new double[0];

  PrimalPivots(
      ScaledLp lp, BasisFactor basis, BasicSolution solution, PivotRow row, DualPivots counter) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
    this.row = row;
    this.counter = counter;
  }

  /** Pivots until no reduced cost has the wrong sign, or the count of pivots is {@code last}. */
  PivotEnd run(long last) {
    if (weight.length < lp.variables()) {
      weight = new double[2 * lp.variables()];
    }
    Arrays.fill(weight, 0, lp.variables(), 1);
    for (int entering = steepest(); entering >= 0; entering = steepest()) {
      if (counter.count >= last) {
        return PivotEnd.OUT_OF_PIVOTS;
      }
      if (!basis.refreshIfSlow()) {
        return PivotEnd.REFACTOR;
      }
      basis.solveColumn(entering);
      int sign = solution.reducedCost[entering] < 0 ? 1 : -1;
      int blocking = firstToBlock(sign);
      double range = lp.upper[entering] - lp.lower[entering];
      if (blocking < 0 && range == Double.POSITIVE_INFINITY) {
        return PivotEnd.NO_LEAVING;
      }
      if (blocking < 0 || range * Math.abs(basis.column.value[blocking]) <= room(blocking, sign)) {
        solution.move(entering, sign * range);
        solution.value[entering] = sign > 0 ? lp.upper[entering] : lp.lower[entering];
        solution.direction[entering] = -sign;
      } else if (!exchange(blocking, entering, sign)) {
        return PivotEnd.REFACTOR;
      }
      counter.count++;
    }
    return PivotEnd.PRIMAL_FEASIBLE;
  }

  private int steepest() {
    double[] reduced = solution.reducedCost;
    double[] direction = solution.direction;
    int best = -1;
    double bestScore = 0;
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      double gain = -direction[variable] * reduced[variable];
      if (gain > Tolerances.DUAL && gain * gain > bestScore * weight[variable]) {
        bestScore = gain * gain / weight[variable];
        best = variable;
      }
    }
    lp.work += lp.variables();
    // A free variable never leaves the basis again, so it goes first.
    for (int k = 0; k < solution.freeCount; k++) {
      int variable = solution.free[k];
      if (basis.position[variable] < 0 && Math.abs(reduced[variable]) > Tolerances.DUAL) {
        return variable;
      }
    }
    return best;
  }

  /**
   * Returns the column's largest entry among those that block first within the tolerance, or −1.
   */
  private int firstToBlock(int sign) {
    PackedVector column = basis.column;
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < column.size; k++) {
      double size = Math.abs(column.value[k]);
      double reach = room(k, sign) + lp.tolerance[basis.head[column.index[k]]] / 2;
      if (size > Tolerances.PIVOT && reach < limit * size) {
        limit = reach / size;
      }
    }
    int best = -1;
    double largest = Tolerances.PIVOT;
    for (int k = 0; k < column.size && limit < Double.POSITIVE_INFINITY; k++) {
      double size = Math.abs(column.value[k]);
      if (size > largest && room(k, sign) / size <= limit) {
        largest = size;
        best = k;
      }
    }
    lp.work += 12L * column.size;
    return best;
  }

  /**
   * Returns how far the variable of the column's entry can move the way that the entry drives it.
   */
  private double room(int entry, int sign) {
    int variable = basis.head[basis.column.index[entry]];
    double value = solution.value[variable];
    double room =
        sign * basis.column.value[entry] > 0
            ? value - lp.lower[variable]
            : lp.upper[variable] - value;
    return room > 0 ? room : 0;
  }

  /** Returns false, and changes nothing, if the row and the column disagree on the pivot. */
  private boolean exchange(int entry, int entering, int sign) {
    int place = basis.column.index[entry];
    double pivot = basis.column.value[entry];
    basis.readRow(place);
    row.compute(0);
    double inRow = 0;
    double pivotal = weight[entering] / (pivot * pivot);
    for (PackedVector entries : row.parts) {
      for (int k = 0; k < entries.size; k++) {
        int variable = entries.index[k];
        double grown = entries.value[k] * entries.value[k] * pivotal;
        weight[variable] = grown > weight[variable] ? grown : weight[variable];
        inRow += variable == entering ? entries.value[k] : 0;
      }
    }
    if (!(Math.abs(pivot - inRow) <= DualPivots.DISAGREEMENT * Math.abs(pivot))) {
      return false;
    }
    int leaving = basis.head[place];
    boolean falls = sign * pivot > 0;
    solution.move(entering, sign * room(entry, sign) / Math.abs(pivot));
    solution.value[leaving] = falls ? lp.lower[leaving] : lp.upper[leaving];
    double dualStep = solution.reducedCost[entering] / pivot;
    row.updateDuals(dualStep);
    solution.reducedCost[leaving] = -dualStep;
    solution.swapRoles(entering, leaving, falls ? 1 : -1);
    weight[leaving] = Math.max(pivotal, 1);
    basis.pivot(place, entering, pivot);
    return true;
  }
}
