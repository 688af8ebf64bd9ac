package dev.recourse.stochastic.scaling;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Risk;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The units of a scaled model: a number there, times its unit, is the user's number. Every unit is
 * a power of two, so a conversion rounds nothing, and an integer variable's unit is 1.
 */
public final class Units {
  /** Those of a model that is not scaled. */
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

  /** Returns the units in which the objective alone is scaled. */
  static Units ofCosts(double unit, CoreModel core) {
    double[] ones = core.variables().stream().mapToDouble(variable -> 1).toArray();
    return new Units(new double[0], ones, unit, core.firstVariables());
  }

  /** Returns those of a family's own search, none of whose columns is a cost. */
  static Units ofSearch(double unit) {
    return new Units(new double[0], new double[0], unit, Integer.MAX_VALUE);
  }

  /**
   * Returns a unit in which the median of these numbers is not tiny, and that is 1 if it is not.
   */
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
    double[] more =
        Stream.of(
                IntStream.range(0, firstVariables).mapToDouble(this::column),
                DoubleStream.of(objective),
                IntStream.range(firstVariables, columns.length).mapToDouble(this::column),
                DoubleStream.of(objective, objective))
            .flatMapToDouble(Function.identity())
            .toArray();
    return new Units(rows, more, objective, firstVariables + 1);
  }

  /** Returns the units of a master, whose first-stage columns are followed by costs, then a 1. */
  public Units ofMaster(int masterColumns) {
    double[] master = new double[masterColumns - 1];
    Arrays.setAll(master, column -> column < firstVariables ? column(column) : objective);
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

  /** Converts where a search stands. */
  public SearchProgress progress(SearchProgress progress) {
    return new SearchProgress(
        progress.bound() * objective,
        progress.incumbent() * objective,
        progress.nodes(),
        progress.openNodes());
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
