package dev.recourse.engine.propagation;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import org.apache.commons.numbers.core.Sum;

/**
 * Rewrites single rows so that they allow the same integer points and fewer fractional ones. Sums
 * are taken in double-double arithmetic, because what is left beside a big M is what matters.
 */
final class RowTightening {
  /** Whole numbers up to this are exact both as doubles and as longs. */
  private static final double LARGEST_WHOLE = 1e15;

  /** An excess below this share of a row's side may be no more than the rounding of its data. */
  private static final double DATA_ERROR = 1e-12;

  /** A coefficient that would shrink by less than this share is left, so that passes end. */
  private static final double LEAST_SHRINK = 1e-3;

  int coefficients;
  int dividedRows;

  private final LpModel model;
  private final ImpliedDomain domain;

  /** The model's integer columns must have the domain's bounds whenever a method is called. */
  RowTightening(LpModel model, ImpliedDomain domain) {
    this.model = model;
    this.domain = domain;
  }

  /** Returns whether the model's own bounds keep {@code sign} times the row within its side. */
  boolean isRedundant(int row, int sign) {
    return side(row, sign) == Double.POSITIVE_INFINITY || excess(row, sign, false) <= 0;
  }

  /**
   * If the row can pass its only side by at most e, one step of an integer column with a larger
   * coefficient already makes it hold, so e serves as that coefficient. The new row implies the old
   * one, which is why implied bounds may be used without being added to the model.
   */
  void shrinkCoefficients(int row, int sign) {
    double excess = excess(row, sign, true);
    if (!(excess > Tolerances.FEASIBILITY + DATA_ERROR * Math.abs(side(row, sign)))
        || excess >= model.largestEntry(row)) {
      return;
    }
    Sum side = Sum.of(side(row, sign));
    int before = coefficients;
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      double value = sign * model.entryValue(row, entry);
      if (domain.integers.get(column) && (1 - LEAST_SHRINK) * Math.abs(value) > excess) {
        double bound = value > 0 ? domain.upper[column] : domain.lower[column];
        double shrunk = Math.copySign(excess, value);
        side.addProduct(-value, bound).addProduct(shrunk, bound);
        model.setEntryValue(row, entry, sign * shrunk);
        coefficients++;
      }
    }
    if (coefficients > before) {
      model.setRowBounds(
          row,
          sign > 0 ? Double.NEGATIVE_INFINITY : 0.0 - side.getAsDouble(),
          sign > 0 ? side.getAsDouble() : Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Divides a row of whole coefficients on integer columns by their greatest common divisor, and
   * rounds its sides inwards. Returns false if no whole number lies between them.
   */
  boolean divideByGcd(int row) {
    long gcd = 0;
    for (int entry = 0; entry < model.entries(row); entry++) {
      double value = Math.abs(model.entryValue(row, entry));
      if (value != Math.rint(value)
          || value > LARGEST_WHOLE
          || (value != 0 && !domain.integers.get(model.entryColumn(row, entry)))) {
        return true;
      }
      for (long other = (long) value; other != 0; ) {
        long remainder = gcd % other;
        gcd = other;
        other = remainder;
      }
    }
    if (gcd == 0) {
      return true;
    }
    double lower = 0.0 - floorOver(side(row, -1), gcd);
    double upper = floorOver(side(row, 1), gcd);
    if (lower > upper) {
      return false;
    }
    if (gcd > 1 || lower != model.rowLower(row) || upper != model.rowUpper(row)) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        model.setEntryValue(row, entry, model.entryValue(row, entry) / (double) gcd);
      }
      model.setRowBounds(row, lower, upper);
      dividedRows++;
    }
    return true;
  }

  /** Turns a row whose only unfixed column is continuous into bounds, and says whether it did. */
  boolean moveToBounds(int row) {
    int only = -1;
    double value = 0;
    Sum fixed = Sum.create();
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      if (model.lower(column) == model.upper(column)) {
        fixed.addProduct(-model.entryValue(row, entry), model.lower(column));
      } else if (model.entryValue(row, entry) != 0) {
        if (only >= 0 || domain.integers.get(column)) {
          return false;
        }
        only = column;
        value = model.entryValue(row, entry);
      }
    }
    // Under a large coefficient, the LP's tolerance on a bound would be a large miss of the row.
    if (only < 0 || Math.abs(value) > Tolerances.LARGE) {
      return false;
    }
    double first = Sum.of(model.rowLower(row)).add(fixed).getAsDouble() / value + 0.0;
    double second = Sum.of(model.rowUpper(row)).add(fixed).getAsDouble() / value + 0.0;
    double lower = Math.max(model.lower(only), value > 0 ? first : second);
    double upper = Math.min(model.upper(only), value > 0 ? second : first);
    if (lower <= upper) {
      model.setColumnBounds(only, lower, upper);
    }
    return lower <= upper;
  }

  private static double floorOver(double side, long divisor) {
    return Math.abs(side) > LARGEST_WHOLE
        ? side / (double) divisor
        : (double) Math.floorDiv((long) Tolerances.roundDown(side), divisor);
  }

  private double side(int row, int sign) {
    return sign > 0 ? model.rowUpper(row) : -model.rowLower(row);
  }

  /** Returns the most by which {@code sign} times the row can pass its side. */
  private double excess(int row, int sign, boolean implied) {
    Sum excess = Sum.of(-side(row, sign));
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      double value = sign * model.entryValue(row, entry);
      if (value != 0) {
        double own = value > 0 ? model.upper(column) : model.lower(column);
        double bound = implied ? (value > 0 ? domain.upper : domain.lower)[column] : own;
        if (Double.isInfinite(bound)) {
          return Double.POSITIVE_INFINITY;
        }
        excess.addProduct(value, bound);
      }
    }
    return excess.getAsDouble();
  }
}
