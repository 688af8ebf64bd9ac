package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * Checks a proof of infeasibility against the model itself.
 *
 * <p>Multipliers y prove infeasibility when the least that y·Ax can be within the rows' bounds is
 * more than the most it can be within the columns' bounds.
 */
public final class FarkasProof {
  /** A margin within this share of its terms could be their rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** A column with no bound must cancel to this share, which a big M of 1e10 cannot fake. */
  static final double CANCELLED = 1e-12;

  private double[] sum = new double[0];
  private double[] magnitude = new double[0];

  /**
   * Returns the margin by which {@code multipliers} prove infeasibility, or zero if they do not.
   * Multipliers that weigh a missing bound are set to zero, as is noise that spoils the proof.
   */
  public double margin(LpModel model, double[] multipliers) {
    dropUnusable(model, multipliers, 0);
    double margin = marginAsGiven(model, multipliers);
    if (margin > 0) {
      return margin;
    }
    dropUnusable(model, multipliers, Tolerances.NOISE);
    return marginAsGiven(model, multipliers);
  }

  /** Returns whether a margin exceeds what the rows' feasibility tolerance could explain. */
  public static boolean isClear(double margin, LpModel model, double[] multipliers) {
    double weight = 0;
    for (int row = 0; row < model.rows(); row++) {
      weight += Math.abs(multipliers[row]);
    }
    return margin > Tolerances.PRIMAL * weight;
  }

  private double marginAsGiven(LpModel model, double[] multipliers) {
    combine(model, multipliers);
    double margin = 0;
    double size = 0;
    for (int row = 0; row < model.rows(); row++) {
      double weight = multipliers[row];
      if (weight != 0) {
        double term = weight * (weight > 0 ? model.rowLower(row) : model.rowUpper(row));
        margin += term;
        size += Math.abs(term);
      }
    }
    for (int column = 0; column < model.columns(); column++) {
      double bound = sum[column] > 0 ? model.upper(column) : model.lower(column);
      if (Math.abs(sum[column]) <= Tolerances.ROUNDING * magnitude[column]) {
        continue;
      }
      if (Double.isFinite(bound)) {
        margin -= sum[column] * bound;
        size += Math.abs(magnitude[column] * bound);
      } else if (Math.abs(sum[column]) > CANCELLED * magnitude[column]) {
        return 0;
      }
    }
    return margin > NEGLIGIBLE * size ? margin : 0;
  }

  private void combine(LpModel model, double[] multipliers) {
    if (sum.length < model.columns()) {
      sum = new double[2 * model.columns()];
      magnitude = new double[sum.length];
    }
    Arrays.fill(sum, 0, model.columns(), 0);
    Arrays.fill(magnitude, 0, model.columns(), 0);
    for (int row = 0; row < model.rows(); row++) {
      if (multipliers[row] != 0) {
        for (int entry = 0; entry < model.entries(row); entry++) {
          double term = multipliers[row] * model.entryValue(row, entry);
          sum[model.entryColumn(row, entry)] += term;
          magnitude[model.entryColumn(row, entry)] += Math.abs(term);
        }
      }
    }
  }

  private static void dropUnusable(LpModel model, double[] multipliers, double noise) {
    double largest = 0;
    for (int row = 0; row < model.rows(); row++) {
      largest = Math.max(largest, weight(model, row, multipliers[row]));
    }
    for (int row = 0; row < model.rows(); row++) {
      double bound = multipliers[row] > 0 ? model.rowLower(row) : model.rowUpper(row);
      if (Double.isInfinite(bound) || weight(model, row, multipliers[row]) < noise * largest) {
        multipliers[row] = 0;
      }
    }
  }

  private static double weight(LpModel model, int row, double multiplier) {
    if (multiplier == 0) {
      return 0;
    }
    double largest = model.largestEntry(row);
    return Math.abs(multiplier) * (largest == 0 ? 1 : largest);
  }
}
