package dev.recourse.stochastic.scaling;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The units of a scaled model: a number there, times its unit, is the user's number. Every unit is
 * a power of two, so a conversion rounds nothing, and an integer variable's unit is 1.
 */
public final class Units {
  /** The model's own units, which are all 1. */
  public static final Units OWN = new Units(new double[0], new double[0], 1, 0);

  private final double[] rows;
  private final double[] columns;
  private final double objective;
  private final int firstVariables;
  private final boolean own;

  Units(double[] rows, double[] columns, double objective, int firstVariables) {
    this.rows = rows;
    this.columns = columns;
    this.objective = objective;
    this.firstVariables = firstVariables;
    own =
        objective == 1
            && DoubleStream.concat(Arrays.stream(rows), Arrays.stream(columns))
                .allMatch(unit -> unit == 1);
  }

  /** Returns the units in which the objective alone is scaled, for a model of this shape. */
  static Units ofObjective(double unit, int variables, int firstVariables) {
    double[] ones = DoubleStream.generate(() -> 1).limit(variables).toArray();
    return new Units(new double[0], ones, unit, firstVariables);
  }

  /** Returns a unit that enlarges these numbers if their median is tiny, and 1 otherwise. */
  public static double enlarging(DoubleStream numbers) {
    double median = TypicalValues.lowQuantile(numbers.map(Math::abs).toArray(), 0.5);
    return Math.min(1, UnitChoice.unit(median));
  }

  /** Returns whether they are all 1. */
  public boolean areOwn() {
    return own;
  }

  public double objective() {
    return objective;
  }

  public double column(int column) {
    return column < columns.length ? columns[column] : 1;
  }

  public double row(int row) {
    return row < rows.length ? rows[row] : 1;
  }

  /** Returns the units that convert the other way, from the user's numbers to scaled ones. */
  public Units inverse() {
    return new Units(
        Arrays.stream(rows).map(unit -> 1 / unit).toArray(),
        Arrays.stream(columns).map(unit -> 1 / unit).toArray(),
        1 / objective,
        firstVariables);
  }

  /** Returns the units of the model's {@code CvarReformulation}, whose new variables are costs. */
  public Units under(Risk risk) {
    if (risk.isNeutral() || own || columns.length == 0) {
      return this;
    }
    // The threshold ends the first stage, and two more variables end the second.
    double[] more = new double[columns.length + 3];
    Arrays.fill(more, objective);
    System.arraycopy(columns, 0, more, 0, firstVariables);
    System.arraycopy(
        columns, firstVariables, more, firstVariables + 1, columns.length - firstVariables);
    return new Units(rows, more, objective, firstVariables + 1);
  }

  /**
   * Returns the units of a master. Its first-stage columns are followed by costs, then a 1, and
   * beyond its own columns by the second stage of a scenario that it may retain.
   */
  public Units ofMaster(int masterColumns) {
    double[] master = new double[masterColumns + Math.max(0, columns.length - firstVariables)];
    Arrays.setAll(
        master,
        column ->
            column >= masterColumns
                ? column(column - masterColumns + firstVariables)
                : column == masterColumns - 1
                    ? 1
                    : column < firstVariables ? column(column) : objective);
    return new Units(new double[0], master, objective, firstVariables);
  }

  public int firstVariables() {
    return firstVariables;
  }

  /** Converts values of variables. */
  public SparseVector values(SparseVector values) {
    return own ? values : times(values, this::column);
  }

  /** Converts the coefficients of variables in a row whose own unit is {@code unit}. */
  public SparseVector terms(SparseVector terms, double unit) {
    return times(terms, column -> unit / column(column));
  }

  private static SparseVector times(SparseVector vector, IntToDoubleFunction factor) {
    SparseVector.Builder product = new SparseVector.Builder();
    for (int entry = 0; entry < vector.size(); entry++) {
      product.add(
          vector.index(entry), vector.value(entry) * factor.applyAsDouble(vector.index(entry)));
    }
    return product.build();
  }
}
