package dev.recourse.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;

/** Checks an answer by duality, with no solver involved. */
public final class Certificates {
  private Certificates() {}

  /** Asserts that the solver's values and duals prove the status that it returned. */
  public static void assertProven(LpSolver solver, LpStatus status) {
    LpModel model = solver.model();
    if (status == LpStatus.OPTIMAL) {
      double[] point = IntStream.range(0, model.columns()).mapToDouble(solver::value).toArray();
      double cost = 0;
      for (int column = 0; column < point.length; column++) {
        assertInside(point[column], model.lower(column), model.upper(column), 1);
        cost += model.cost(column) * point[column];
      }
      for (int row = 0; row < model.rows(); row++) {
        double size = 1;
        for (int column = 0; column < point.length; column++) {
          size += Math.abs(model.coefficient(row, column) * point[column]);
        }
        assertInside(model.activity(row, point), model.rowLower(row), model.rowUpper(row), size);
      }
      assertClose(solver.objective(), cost);
      assertClose(lagrangianBound(solver, true), cost);
    } else if (status == LpStatus.INFEASIBLE && !model.hasCrossedBounds()) {
      assertThat(solver.objective()).isPositive();
      assertClose(lagrangianBound(solver, false), solver.objective());
    }
  }

  public static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  private static void assertInside(double value, double lower, double upper, double size) {
    assertThat(value).isBetween(lower - 1e-7 * size, upper + 1e-7 * size);
  }

  private static double lagrangianBound(LpSolver solver, boolean withCosts) {
    LpModel model = solver.model();
    double bound = 0;
    for (int row = 0; row < model.rows(); row++) {
      bound += least(solver.dual(row), model.rowLower(row), model.rowUpper(row), 1);
    }
    for (int column = 0; column < model.columns(); column++) {
      double reduced = withCosts ? model.cost(column) : 0;
      double size = 1;
      for (int row = 0; row < model.rows(); row++) {
        reduced -= solver.dual(row) * model.coefficient(row, column);
        size += Math.abs(solver.dual(row) * model.coefficient(row, column));
      }
      if (withCosts) {
        assertThat(solver.reducedCost(column)).isCloseTo(reduced, within(1e-6 * size));
      }
      bound += least(reduced, model.lower(column), model.upper(column), size);
    }
    return bound;
  }

  private static double least(double slope, double lower, double upper, double size) {
    double end = slope > 0 ? lower : upper;
    return Double.isInfinite(end) && Math.abs(slope) < 1e-8 * size ? 0 : slope * end;
  }
}
