package dev.recourse.stochastic.lpformat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.NumberLimits;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.UnsupportedFeatures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Reads sums of terms and constants, one after another. A variable's terms are added up. */
final class LpExpression {
  private static final Comparator<LpColumns.Column> BY_INDEX =
      Comparator.comparingInt(column -> column.index);

  private final LpScanner in;
  private final LpColumns columns;
  private final List<LpColumns.Column> listed = new ArrayList<>();
  private double constant;

  LpExpression(LpScanner in, LpColumns columns) {
    this.in = in;
    this.columns = columns;
  }

  /** Returns a cost or coefficient, unless it is too large. */
  static double checked(LpScanner in, double value) {
    if (!(Math.abs(value) < NumberLimits.LARGEST)) {
      throw in.errorBehind(NumberLimits.tooLarge(value));
    }
    return value;
  }

  /**
   * Reads a sum, which may be empty.
   *
   * @param ended whether the word at the cursor is no variable, where the sum might end
   */
  void read(BooleanSupplier ended) {
    constant = 0;
    if (in.atRelation() || ended.getAsBoolean()) {
      return;
    }
    do {
      readTerm(ended);
    } while (in.atSign());
  }

  boolean hasTerms() {
    return !listed.isEmpty();
  }

  /** Returns the sum of the constants, which must be finite. */
  double constant() {
    return checked(in, constant);
  }

  /** Returns the sum of the constants, which may stand for infinity. */
  double limit() {
    return Double.isNaN(constant) ? constant() : NumberLimits.orInfinite(constant);
  }

  /** Returns the terms by column, and forgets them. */
  SparseVector takeTerms() {
    listed.sort(BY_INDEX);
    SparseVector.Builder terms = new SparseVector.Builder();
    for (LpColumns.Column column : listed) {
      terms.add(column.index, column.coefficient);
      column.coefficient = Double.NaN;
    }
    listed.clear();
    return terms.build();
  }

  private void readTerm(BooleanSupplier ended) {
    double factor = in.sign();
    if (in.atNumber()) {
      factor *= in.number();
      if (!in.take("*") && !in.at("[") && (!in.atName() || ended.getAsBoolean())) {
        constant += factor;
        return;
      }
    }
    LpColumns.Column column = columns.inTerm(in.name());
    if (in.at("^") || in.at("*")) {
      throw refuseProduct(column);
    }
    if (Double.isNaN(column.coefficient)) {
      column.coefficient = 0;
      listed.add(column);
    }
    column.coefficient = checked(in, column.coefficient + factor);
  }

  private RuntimeException refuseProduct(LpColumns.Column column) {
    String name = Quoting.quoteName(column.name);
    return in.take("*") && in.atNumber()
        ? in.errorBehind("write the coefficient of " + name + " before it")
        : in.errorBehind(UnsupportedFeatures.QUADRATIC.shownBy("a product or a power of " + name));
  }
}
