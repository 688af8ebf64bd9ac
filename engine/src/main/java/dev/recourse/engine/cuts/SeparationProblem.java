package dev.recourse.engine.cuts;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model's rows and bounds, its integer columns, and a point to cut off. Variables are the columns
 * and then the rows' left sides. The model must not change while this is in use.
 */
public final class SeparationProblem {
  /** A variable this close to a bound, relative to the bound, is on it. */
  private static final double ON_BOUND = 1e-7;

  /** Rounding on a value closer than this to an integer magnifies errors too much. */
  static final double LEAST_FRACTION = 0.01;

  final LpModel model;
  final int columns;
  final double[] value;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;
  private IntToDoubleFunction importance = column -> 1;

  /**
   * Takes the model's bounds as they now are.
   *
   * @param point a value for each column
   */
  public SeparationProblem(LpModel model, IntPredicate integers, double[] point) {
    this.model = model;
    columns = model.columns();
    value = Arrays.copyOf(point, columns + model.rows());
    lower = new double[value.length];
    upper = new double[value.length];
    integer = new boolean[value.length];
    for (int column = 0; column < columns; column++) {
      integer[column] = integers.test(column);
      setBounds(column, model.lower(column), model.upper(column));
    }
    for (int row = 0; row < model.rows(); row++) {
      value[columns + row] = model.activity(row, point);
      integer[columns + row] = isWhole(row);
      setBounds(columns + row, model.rowLower(row), model.rowUpper(row));
    }
  }

  /** Sets a weight for each column, so that cuts are sought first on those that matter most. */
  public void prefer(IntToDoubleFunction importance) {
    this.importance = importance;
  }

  /** Returns the integer columns that are clearly fractional, the most promising first. */
  int[] fractional() {
    return IntStream.range(0, columns)
        .filter(this::isFractional)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(
                    column -> -fractionality(column) * importance.applyAsDouble(column))
                .thenComparingDouble(column -> -fractionality(column)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  boolean isFractional(int variable) {
    return integer[variable] && fractionality(variable) >= LEAST_FRACTION;
  }

  /** Returns how far a variable is from its nearest bound: zero if on it, or infinity. */
  double room(int variable) {
    double room = Math.min(value[variable] - lower[variable], upper[variable] - value[variable]);
    return room <= Tolerances.around(value[variable], ON_BOUND) ? 0 : room;
  }

  boolean isNearerUpper(int variable) {
    return upper[variable] - value[variable] < value[variable] - lower[variable];
  }

  private double fractionality(int variable) {
    return Math.abs(value[variable] - Math.rint(value[variable]));
  }

  private void setBounds(int variable, double low, double high) {
    lower[variable] = integer[variable] ? Tolerances.roundUp(low) : low;
    upper[variable] = integer[variable] ? Tolerances.roundDown(high) : high;
  }

  /** Returns whether a row has whole coefficients on integer columns alone, and whole bounds. */
  private boolean isWhole(int row) {
    for (int entry = 0; entry < model.entries(row); entry++) {
      double coefficient = model.entryValue(row, entry);
      if (!integer[model.entryColumn(row, entry)] || coefficient != Math.rint(coefficient)) {
        return false;
      }
    }
    return model.rowLower(row) == Math.rint(model.rowLower(row))
        && model.rowUpper(row) == Math.rint(model.rowUpper(row));
  }
}
