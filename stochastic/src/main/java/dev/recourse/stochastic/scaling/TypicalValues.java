package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.EntryRange;
import dev.recourse.stochastic.model.ModelRanges;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates how large each variable's values are, from the bounds, the right sides and the integer
 * variables, and from there through the rows. A change of units changes each estimate in step.
 *
 * <p>Where the evidence conflicts it leans to the small side. A big M, or a bound that stands for
 * "no limit", overstates a variable, and tolerances that are too wide give wrong answers while
 * those that are too narrow only cost time.
 */
final class TypicalValues {
  /**
   * An estimate is revised by evidence this many times smaller. Ordinary coefficients differ by
   * less, and a big M by more.
   */
  private static final double CLEARLY_SMALLER = 256;

  /** Rows that contradict each other would otherwise lower their estimates without end. */
  private static final int MOST_REVISIONS = 3;

  /** A number this small, such as the sine of π in a profile, is what rounding left of zero. */
  static final double ROUNDED_ZERO = 1e-13;

  /** Evidence travels one row a sweep. A longer chain of rows keeps the model's own units. */
  private static final int MOST_SWEEPS = 40;

  /** By row: its columns, and the sizes of their coefficients and of its right side. */
  private final int[][] columns;

  private final double[][] coefficients;
  private final double[] rightSides;

  /** By column: its rows, and the sizes of its coefficients in them. */
  private final int[][] rows;

  private final double[][] entries;

  /** Zero where nothing is known yet. */
  private final double[] sizes;

  /**
   * By column: the size that no value exceeds, or if there is none, that of the one finite bound.
   */
  private final double[] boundSizes;

  private final int[] revisions;
  private final boolean[] hasInteger;

  private TypicalValues(ModelRanges model) {

    columns = new int[model.rows()][];
    coefficients = new double[model.rows()][];
    rightSides = new double[model.rows()];
    sizes = new double[model.columns()];
    boundSizes = new double[sizes.length];
    Arrays.setAll(
        boundSizes,
        column -> Math.max(model.lower(column).largest(), model.upper(column).largest()));
    revisions = new int[sizes.length];
    hasInteger = new boolean[model.rows()];
    int[] counts = new int[sizes.length];
    for (int row = 0; row < columns.length; row++) {
      List<ModelRanges.Term> terms = significantTerms(model, row);
      columns[row] = new int[terms.size()];
      coefficients[row] = new double[terms.size()];
      for (int entry = 0; entry < terms.size(); entry++) {
        ModelRanges.Term term = terms.get(entry);
        hasInteger[row] |= model.isInteger(term.column());
        columns[row][entry] = term.column();
        coefficients[row][entry] = term.range().largest();
        counts[term.column()]++;
      }
      Constraint constraint = model.core.constraints().get(row);
      double size = model.rightSide(row).largest();
      rightSides[row] =
          size > ROUNDED_ZERO
              ? size
              : EntryRange.of(constraint.below() + constraint.above()).largest();
    }
    rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    entries = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    for (int row = 0; row < columns.length; row++) {
      for (int entry = 0; entry < columns[row].length; entry++) {
        int column = columns[row][entry];
        rows[column][--counts[column]] = row;
        entries[column][counts[column]] = coefficients[row][entry];
      }
    }
  }

  /** Returns a size for each variable: 1 for an integer, and 0 if the model says nothing of it. */
  static double[] of(ModelRanges model) {
    TypicalValues values = new TypicalValues(model);
    for (int column = 0; column < values.sizes.length; column++) {
      if (model.isInteger(column)) {
        values.sizes[column] = 1;
        values.revisions[column] = MOST_REVISIONS;
      }
    }
    boolean changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
      changed = values.sweep();
    }
    return values.sizes;
  }

  /** Returns the terms of a row that are more than rounded zeros. */
  static List<ModelRanges.Term> significantTerms(ModelRanges model, int row) {
    List<ModelRanges.Term> terms = model.terms(row);
    terms.removeIf(term -> !(term.range().largest() > ROUNDED_ZERO));
    return terms;
  }

  /** Sorts the values, and returns a quantile of the positive ones, or zero if there are none. */
  static double lowQuantile(double[] values, double share) {
    Arrays.sort(values);
    int first = 0;
    while (first < values.length && values[first] == 0) {
      first++;
    }
    return first == values.length ? 0 : values[first + (int) (share * (values.length - first - 1))];
  }

  private boolean sweep() {
    double[] rowSizes = IntStream.range(0, columns.length).mapToDouble(this::rowSize).toArray();
    boolean changed = false;
    for (int column = 0; column < sizes.length; column++) {
      changed |= revisions[column] < MOST_REVISIONS && revise(column, rowSizes);
    }
    return changed;
  }

  /** Weighs the evidence of a column's rows, and returns whether its estimate has changed. */
  private boolean revise(int column, double[] rowSizes) {
    double[] evidence = new double[rows[column].length + 1];
    for (int entry = 0; entry < rows[column].length; entry++) {
      evidence[entry] = rowSizes[rows[column][entry]] / entries[column][entry];
    }
    // The lower quartile leans to the small side, yet one odd row among many does not decide.
    double size = lowQuantile(evidence, 0.25);
    double bound = boundSizes[column];
    size = bound > ROUNDED_ZERO && (size == 0 || bound < size) ? bound : size;
    if (size > 0 && (sizes[column] == 0 || size * CLEARLY_SMALLER < sizes[column])) {
      revisions[column]++;
      sizes[column] = size;
      return true;
    }
    return false;
  }

  /**
   * Returns the size of what is known in a row: the median of its right side and its terms, or the
   * least of them if it has an integer, since most of those may then be a big M.
   */
  private double rowSize(int row) {
    double[] known = new double[columns[row].length + 1];
    known[columns[row].length] = rightSides[row];
    for (int entry = 0; entry < columns[row].length; entry++) {
      known[entry] = coefficients[row][entry] * sizes[columns[row][entry]];
    }
    return lowQuantile(known, hasInteger[row] ? 0 : 0.5);
  }
}
