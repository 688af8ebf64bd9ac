package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Sums the slopes in x of scenarios' LP values. Where a row of T is the same in all scenarios, its
 * duals are summed first and multiplied out once.
 */
final class SubgradientSum {
  /** A sum this far below its terms is what rounding left of zero. */
  private static final double CANCELLED = 1e-13;

  private final SecondStageLp stage;

  /** It is empty until a solver's duals are added. */
  private double[] duals = new double[0];

  private final double[] sum;
  private final double[] size;

  SubgradientSum(SecondStageLp stage) {
    this.stage = stage;
    sum = new double[stage.technology.columns()];
    size = new double[sum.length];
  }

  /** Returns the slope of the Farkas proof that the solver holds. */
  static SparseVector ofProof(SecondStageLp stage, LpSolver solver) {
    SubgradientSum slope = new SubgradientSum(stage);
    slope.add(solver, 1);
    return slope.sum();
  }

  /** Adds {@code weight} times the slope of the solver's objective in the loaded scenario. */
  void add(LpSolver solver, double weight) {
    duals = duals.length > 0 ? duals : new double[stage.technology.rows()];
    for (int row : stage.linkedRows) {
      if (stage.randomTechnology[row]) {
        addRow(row, weight * solver.dual(row));
      } else {
        duals[row] += weight * solver.dual(row);
      }
    }
    stage.commonRows.addSlope(solver, weight, sum);
  }

  void addTerm(int variable, double term) {
    sum[variable] += term;
    size[variable] += Math.abs(term);
  }

  /**
   * Returns the reduced costs under the solver's duals. Without costs, they say how fast the margin
   * of its Farkas proof grows with each column's bounds.
   */
  static double[] reducedCosts(LpSolver solver, boolean withCosts) {
    LpModel model = solver.model();
    double[] costs = new double[model.columns()];
    Arrays.setAll(costs, column -> withCosts ? model.cost(column) : 0);
    return addRows(model, row -> -solver.dual(row), costs);
  }

  /** Adds each row of a model, times its weight, to {@code sum}, and returns that. */
  static double[] addRows(LpModel model, IntToDoubleFunction weights, double[] sum) {
    for (int row = 0; row < model.rows(); row++) {
      double weight = weights.applyAsDouble(row);
      for (int entry = 0; entry < model.entries(row); entry++) {
        sum[model.entryColumn(row, entry)] += weight * model.entryValue(row, entry);
      }
    }
    return sum;
  }

  /**
   * Returns a dual value times the bound that it acts on. On a missing bound it is rounding noise.
   */
  static double priced(double price, double lower, double upper) {
    double bound = price > 0 ? lower : upper;
    return Double.isFinite(bound) ? price * bound : 0;
  }

  /** Returns the sum. Nothing may be added after that. */
  SparseVector sum() {
    for (int row = 0; row < duals.length; row++) {
      addRow(row, duals[row]);
    }
    for (int column = 0; column < sum.length; column++) {
      sum[column] = Math.abs(sum[column]) > CANCELLED * size[column] ? sum[column] : 0;
    }
    return SparseVector.of(sum);
  }

  /** Adds the slope that a dual value on one row gives. */
  void addRow(int row, double dual) {
    LpModel technology = stage.technology;
    for (int entry = 0; dual != 0 && entry < technology.entries(row); entry++) {
      addTerm(technology.entryColumn(row, entry), -dual * technology.entryValue(row, entry));
    }
  }
}
