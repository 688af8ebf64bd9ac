package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The least recourse cost at x̄ over the hull of the two sides of a split on one variable. This is
 * the dual of the separation LP (8) of Bodur, Dash, Günlük and Luedtke, normalised by a coefficient
 * of one on the cost.
 *
 * <p>It has two copies of the scenario, whose first stages sum to x̄. With f the fractional part of
 * the variable, their bounds are scaled by 1 − f and f.
 */
final class SplitHull implements AutoCloseable {
  private final LpSolver lp;
  private final LpModel hull = new LpModel();
  private final List<SparseVector> rows;
  private final int columns;
  private final int first;
  private LpModel scenario;
  private int split;
  private double floor;

  /** Sets up for scenarios with the matrix of this one, whose first columns are the first stage. */
  SplitHull(LpModel scenario, int first, Function<LpModel, LpSolver> backEnd) {
    this.scenario = scenario;
    this.first = first;
    rows = rowsOf(scenario);
    columns = scenario.columns();
    for (int column = 0; column < 2 * columns; column++) {
      hull.addColumn(0, 0, 0);
    }
    for (int side = 0; side < 2; side++) {
      for (SparseVector row : rows) {
        SparseVector.Builder terms = new SparseVector.Builder();
        for (int entry = 0; entry < row.size(); entry++) {
          terms.add(side * columns + row.index(entry), row.value(entry));
        }
        hull.addRow(terms.build(), 0, 0);
      }
    }
    for (int column = 0; column < first; column++) {
      hull.addRow(new SparseVector.Builder().add(column, 1).add(columns + column, 1).build(), 0, 0);
    }
    lp = backEnd.apply(hull);
  }

  /** Takes another scenario, and returns false if its matrix differs. */
  boolean load(LpModel other) {
    scenario = other;
    return rows.equals(rowsOf(other));
  }

  LpStatus solve(double[] candidate, int column, StopSignal stop) {
    split = column;
    floor = Math.floor(candidate[column]);
    for (int side = 0; side < 2; side++) {
      double share = side == 1 ? candidate[column] - floor : 1 - (candidate[column] - floor);
      for (int other = 0; other < columns; other++) {
        int copy = side * columns + other;
        hull.setCost(copy, scenario.cost(other));
        hull.setColumnBounds(
            copy, share * bound(side, other, false), share * bound(side, other, true));
      }
      for (int row = 0; row < rows.size(); row++) {
        int copy = side * rows.size() + row;
        hull.setRowBounds(copy, share * scenario.rowLower(row), share * scenario.rowUpper(row));
      }
    }
    for (int other = 0; other < first; other++) {
      hull.setRowBounds(2 * rows.size() + other, candidate[other], candidate[other]);
    }
    return lp.solve(Double.POSITIVE_INFINITY, stop);
  }

  /** Returns the cost, or the margin by which x̄ is outside the hull. */
  double value() {
    return lp.objective();
  }

  /** Returns the slope of {@link #value} in x, on which both the sum of the copies and f depend. */
  double[] slope(LpStatus status) {
    double[] slope = new double[first];
    Arrays.setAll(slope, column -> lp.dual(2 * rows.size() + column));
    double[] prices = status == LpStatus.INFEASIBLE ? SubgradientSum.reducedCosts(lp, false) : null;
    for (int side = 0; side < 2; side++) {
      double worth = 0;
      for (int column = 0; column < columns; column++) {
        int own = side * columns + column;
        double price = prices == null ? lp.reducedCost(own) : prices[own];
        worth +=
            SubgradientSum.priced(price, bound(side, column, false), bound(side, column, true));
      }
      for (int row = 0; row < rows.size(); row++) {
        double price = lp.dual(side * rows.size() + row);
        worth += SubgradientSum.priced(price, scenario.rowLower(row), scenario.rowUpper(row));
      }
      slope[split] += side == 1 ? worth : -worth;
    }
    return slope;
  }

  @Override
  public void close() {
    lp.close();
  }

  private double bound(int side, int column, boolean upper) {
    return column == split ? floor + side : upper ? scenario.upper(column) : scenario.lower(column);
  }

  private static List<SparseVector> rowsOf(LpModel model) {
    return IntStream.range(0, model.rows()).mapToObj(model::row).toList();
  }
}
