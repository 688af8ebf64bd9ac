package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;

/**
 * Checks a point and the rows' dual values against the model itself, with nothing taken from the
 * solver that found them. NaN fails each check.
 *
 * <p>Any dual values give a lower bound, once the reduced costs that follow from them are priced at
 * the columns' bounds (Neumaier and Shcherbina, 2004).
 */
public final class OptimalityProof {
  /** A reduced cost up to this may point to a missing bound, and is then priced at the value. */
  private static final double SLIGHT_PRICE = 1e-7;

  /** The largest row violation, relative to the row's continuous terms if they exceed 1. */
  private double violation;

  private double cost;
  private double gap;
  private double rounding;

  /**
   * Checks an answer. First it moves each value into its bounds, and sets to zero each dual value
   * that weighs a missing bound, both in the caller's arrays.
   */
  public OptimalityProof(LpModel model, double[] values, double[] duals) {
    for (int column = 0; column < model.columns(); column++) {
      values[column] = withinBounds(model, column, values[column]);
      cost += model.cost(column) * values[column];
      rounding += Tolerances.ROUNDING * Math.abs(model.cost(column) * values[column]);
    }
    double[] priced = new double[model.columns()];
    double[] pricedSize = new double[model.columns()];
    for (int row = 0; row < model.rows(); row++) {
      double bound = duals[row] > 0 ? model.rowLower(row) : model.rowUpper(row);
      duals[row] = Double.isInfinite(bound) && !Double.isNaN(duals[row]) ? 0 : duals[row];
      double activity = 0;
      double size = 0;
      double freeSize = 0;
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        double coefficient = model.entryValue(row, entry);
        double term = coefficient * values[column];
        activity += term;
        size += Math.abs(term);
        // A whole value has no error, so a big M on it must not excuse the other terms.
        freeSize += values[column] == Math.rint(values[column]) ? 0 : Math.abs(term);
        priced[column] += coefficient * duals[row];
        pricedSize[column] += Math.abs(coefficient * duals[row]);
      }
      double outside = Math.max(model.rowLower(row) - activity, activity - model.rowUpper(row));
      violation =
          Math.max(violation, (outside - Tolerances.ROUNDING * size) / Math.max(1, freeSize));
      if (duals[row] != 0) {
        gap += duals[row] * (activity - bound);
        rounding += Tolerances.ROUNDING * Math.abs(duals[row]) * size;
      }
    }
    for (int column = 0; column < model.columns(); column++) {
      price(model, column, values[column], priced[column], pricedSize[column]);
    }
  }

  /** Returns the point's cost. */
  public double cost() {
    return cost;
  }

  /** Returns whether no row is missed by more than a share of its own terms. */
  public boolean isFeasible(double tolerance) {
    return violation <= tolerance;
  }

  /** Returns whether the point is feasible, and costs what the dual values prove to be least. */
  public boolean isOptimal(double rowTolerance) {
    return isFeasible(rowTolerance)
        && Math.abs(gap) <= Tolerances.around(cost, Tolerances.CHECK) + rounding;
  }

  /** Returns whether the dual values prove that no feasible point costs less than {@code bound}. */
  public boolean provesAtLeast(double bound) {
    return cost - gap >= bound - Tolerances.around(bound, Tolerances.NOISE);
  }

  /**
   * Returns a column's value within its bounds. Where the cost is the column's largest number, as a
   * penalty is, a value that only rounding keeps off a bound is put on it.
   */
  public static double withinBounds(LpModel model, int column, double value) {
    double noise = Math.abs(model.cost(column)) < model.leverage(column) ? 0 : Tolerances.NOISE;
    double lower = model.lower(column);
    double upper = model.upper(column);
    return value < lower + noise ? lower : value > upper - noise ? upper : value;
  }

  private void price(LpModel model, int column, double value, double priced, double size) {
    double reduced = model.cost(column) - priced;
    double error = Math.abs(reduced) - Tolerances.ROUNDING * size;
    if (!(error <= 0)) {
      double distance = Math.abs(value - (reduced > 0 ? model.lower(column) : model.upper(column)));
      if (distance >= Tolerances.NO_LIMIT && error <= SLIGHT_PRICE + Tolerances.CANCELLED * size) {
        distance = Math.max(1, Math.abs(value));
      }
      gap += error * distance;
    }
  }
}
