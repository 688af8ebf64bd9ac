package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ModelRanges;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Ranges that the variables keep to in every scenario, by their bounds and by what each row allows.
 * A second-stage row narrows no first-stage variable, since a plan may be infeasible there and yet
 * be costed in the other scenarios.
 */
final class ImpliedRanges {
  /** Each sweep carries a bound one row further, and a big M is seldom more than a few away. */
  private static final int SWEEPS = 6;

  /** A derived bound is loosened by this share of its row's terms, which covers their rounding. */
  private static final double MARGIN = 1e-14;

  final double[] lower;
  final double[] upper;
  private final ModelRanges model;

  ImpliedRanges(ModelRanges model) {
    this.model = model;
    lower = new double[model.columns()];
    upper = new double[lower.length];
    Arrays.setAll(lower, column -> model.lower(column).least());
    Arrays.setAll(upper, column -> model.upper(column).most());
    boolean changed = true;
    for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
      double[] oldLower = lower.clone();
      double[] oldUpper = upper.clone();
      for (int row = 0; row < model.rows(); row++) {
        Constraint constraint = model.core.constraints().get(row);
        narrow(row, 1, constraint.upperAt(model.rightSide(row).most()));
        narrow(row, -1, -constraint.lowerAt(model.rightSide(row).least()));
      }
      changed = !Arrays.equals(lower, oldLower) || !Arrays.equals(upper, oldUpper);
    }
  }

  /** Returns the least that {@code sign} times a term can be. */
  double least(ModelRanges.Term term, int sign) {
    double atLeast = least(term.column(), sign * term.range().least());
    return term.range().isFixed()
        ? atLeast
        : Math.min(atLeast, least(term.column(), sign * term.range().most()));
  }

  private double least(int column, double coefficient) {
    double value = coefficient > 0 ? lower[column] : upper[column];
    return coefficient == 0 || value == 0 ? 0 : coefficient * value;
  }

  /** Narrows the ranges by the inequality: {@code sign} times the row is at most {@code limit}. */
  private void narrow(int row, int sign, double limit) {
    if (!Double.isFinite(limit)) {
      return;
    }
    List<ModelRanges.Term> terms = model.terms(row);
    double[] least = new double[terms.size()];
    int unlimited = 0;
    DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
    DoubleSummaryStatistics size = new DoubleSummaryStatistics();
    for (int entry = 0; entry < least.length; entry++) {
      least[entry] = least(terms.get(entry), sign);
      if (Double.isFinite(least[entry])) {
        sum.accept(least[entry]);
        size.accept(Math.abs(least[entry]));
      } else if (Double.isInfinite(least[entry])) {
        unlimited++;
      }
    }
    double room = limit - sum.getSum() + MARGIN * (size.getSum() + Math.abs(limit));
    int first = row < model.core.firstConstraints() ? 0 : model.core.firstVariables();
    for (int entry = 0; entry < least.length; entry++) {
      ModelRanges.Term term = terms.get(entry);
      boolean finite = Double.isFinite(least[entry]);
      if (term.column() >= first && term.range().isFixed() && unlimited == (finite ? 0 : 1)) {
        double coefficient = sign * term.range().most();
        double bound = (room + (finite ? least[entry] : 0)) / coefficient;
        int column = term.column();
        // An integer keeps the bounds 0 and 1, from which a big M on it is measured.
        boolean integer = model.isInteger(column);
        if (coefficient > 0 && !(integer && upper[column] == 1)) {
          upper[column] = Math.min(upper[column], Math.max(bound, lower[column]));
        } else if (coefficient < 0 && !(integer && lower[column] == 0)) {
          lower[column] = Math.max(lower[column], Math.min(bound, upper[column]));
        }
      }
    }
  }
}
