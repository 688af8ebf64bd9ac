package dev.recourse.engine.highs;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;

/**
 * Checks an answer against the model itself. HiGHS does not recompute rows and reduced costs, so it
 * can call a point optimal that is neither feasible nor the best. NaN fails each check.
 */
final class AnswerCheck {

  private final double tolerance;
  private boolean feasible = true;
  private double cost;
  private double gap;
  private double size;

  /**
   * Checks a point and the rows' dual values.
   *
   * @param tolerance how far a value may pass its bound, or a dual value have the wrong sign
   */
  AnswerCheck(LpModel model, double[] values, double[] duals, double tolerance) {
    this.tolerance = tolerance;
    double[] priced = new double[model.columns()];
    double[] pricedSize = new double[model.columns()];
    for (int row = 0; row < model.rows(); row++) {
      double activity = 0;
      double activitySize = 0;
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        double coefficient = model.entryValue(row, entry);
        activity += coefficient * values[column];
        activitySize += Math.abs(coefficient * values[column]);
        priced[column] += coefficient * duals[row];
        pricedSize[column] += Math.abs(coefficient * duals[row]);
      }
      add(activity, activitySize, model.rowLower(row), model.rowUpper(row), duals[row], 0);
    }
    for (int column = 0; column < model.columns(); column++) {
      double value = values[column];
      double reduced = model.cost(column) - priced[column];
      add(value, value, model.lower(column), model.upper(column), reduced, pricedSize[column]);
      cost += model.cost(column) * value;
      size += Math.abs(model.cost(column) * value);
    }
  }

  /** Returns whether the point is feasible and the dual values prove that none costs less. */
  boolean isOptimal() {
    return feasible && provesAtLeast(cost);
  }

  /** Returns whether the dual values prove that no feasible point costs less than {@code bound}. */
  boolean provesAtLeast(double bound) {
    return cost - gap >= bound - Tolerances.around(size, Tolerances.CHECK);
  }

  /** Takes in a row or a column. Each size is that of the terms which were summed. */
  private void add(
      double value, double valueSize, double lower, double upper, double price, double priceSize) {
    double leeway = tolerance + Tolerances.CHECK * Math.abs(valueSize);
    feasible &= value >= lower - leeway && value <= upper + leeway;
    if (!(Math.abs(price) <= tolerance + Tolerances.CANCELLED * priceSize)) {
      gap += price * (value - (price > 0 ? lower : upper));
    }
  }
}
