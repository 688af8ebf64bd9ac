package dev.recourse.stochastic.ranges;

import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.EntryRange;
import dev.recourse.stochastic.model.ModelRanges;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The sizes of a model's coefficients, costs, bounds and right sides, over all its scenarios. */
public final class CoefficientRanges {
  /**
   * The simplex method works to about 1e-9 of the numbers that it compares, so beside a number this
   * many times larger, another cannot be told from rounding error.
   */
  private static final double WIDE = 1e9;

  /**
   * HiGHS and SCIP take 1e-6 for the integer 0. Times a coefficient this many times larger than the
   * rest of its row, that pays for a whole unit of the variable that it should switch off.
   */
  private static final double BIG_M = 1e6;

  /** A double holds under 16 digits, so sums with a number of this size lose their fractions. */
  private static final double HUGE = 1e15;

  /** A ratio of decimal numbers, such as 1 / 1e-9, may round to just below its threshold. */
  private static final double ROUNDING = 1 - 1e-12;

  private final CoreModel core;
  private final ModelRanges sizes;
  private final MagnitudeRange matrix = new MagnitudeRange();
  private final MagnitudeRange costs = new MagnitudeRange();
  private final MagnitudeRange bounds = new MagnitudeRange();
  private final MagnitudeRange rightSides = new MagnitudeRange();
  private final WorstRanges bigMs = new WorstRanges();
  private final WorstRanges wideRows = new WorstRanges();
  private final WorstRanges wideColumns = new WorstRanges();

  private CoefficientRanges(TwoStageModel model) {
    core = model.core();
    sizes = new ModelRanges(model, drawn -> EntryRange.of(drawn.mean()));
    List<MagnitudeRange> columns =
        Stream.generate(MagnitudeRange::new).limit(core.variables().size()).toList();
    for (int row = 0; row < core.constraints().size(); row++) {
      measureRow(row, columns);
      rightSides.add(sizes.rightSide(row), row);
    }
    for (int column = 0; column < columns.size(); column++) {
      measureColumn(column, columns.get(column));
    }
  }

  /** Measures a model, unless a family solves it by code of its own and not as it is written. */
  public static Optional<CoefficientRanges> of(TwoStageModel model) {
    return model.structure().isPresent() || model.oracle().isPresent()
        ? Optional.empty()
        : Optional.of(new CoefficientRanges(model));
  }

  /** Gives the warnings of a model that can be measured. */
  public static void warn(TwoStageModel model, Consumer<String> warnings) {
    of(model).ifPresent(ranges -> ranges.warn(warnings));
  }

  /** Warns of the ranges that rounding will hurt, and names the worst rows and columns. */
  public void warn(Consumer<String> warnings) {
    if (!bigMs.isEmpty()) {
      warnings.accept(
          "a big M is %s or more times the other coefficients in %s; make it as small as the model allows"
              .formatted(MagnitudeRange.format(BIG_M), bigMs.describe("row")));
    }
    warnOfCoefficients(wideRows, "row", warnings);
    warnOfCoefficients(wideColumns, "column", warnings);
    if (isWide(costs)) {
      warnings.accept(
          "the costs range %s, so rounding may hide the small ones; lower any penalty, or change units"
              .formatted(costs.describe(this::columnName)));
    }
    warnOfLimits(bounds, "bounds", this::columnName, warnings);
    warnOfLimits(rightSides, "right sides", this::rowName, warnings);
  }

  /** Returns the four ranges on one line. */
  public String summary() {
    return "matrix %s, costs %s, bounds %s, right sides %s"
        .formatted(matrix, costs, bounds, rightSides);
  }

  /**
   * A big M is compared with the largest continuous term of its row, which it switches, or in a row
   * of integers with the smallest other term. It is reported as such, and not again as a range.
   */
  private void measureRow(int row, List<MagnitudeRange> columns) {
    MagnitudeRange integers = new MagnitudeRange();
    MagnitudeRange continuous = new MagnitudeRange();
    List<ModelRanges.Term> terms = sizes.terms(row);
    for (ModelRanges.Term term : terms) {
      (sizes.isInteger(term.column()) ? integers : continuous).add(term.range(), term.column());
    }
    matrix.add(integers, row);
    matrix.add(continuous, row);
    double other = continuous.isEmpty() ? integers.least : continuous.greatest;
    boolean hasBigM =
        integers.greatest / other >= BIG_M * ROUNDING
            && (!continuous.isEmpty() || integers.leastAt != integers.greatestAt);
    if (hasBigM) {
      bigMs.add(integers.greatest / other, () -> describeBigM(row, integers, other));
    }
    MagnitudeRange rest = new MagnitudeRange();
    for (ModelRanges.Term term : terms) {
      for (double size : new double[] {term.range().smallest(), term.range().largest()}) {
        if (!(hasBigM && sizes.isInteger(term.column()) && size / other >= BIG_M * ROUNDING)) {
          rest.add(size, term.column());
          columns.get(term.column()).add(size, row);
        }
      }
    }
    if (isWide(rest)) {
      wideRows.add(rest.ratio(), () -> rowName(row) + " (" + rest.describe(this::columnName) + ")");
    }
  }

  private String describeBigM(int row, MagnitudeRange integers, double other) {
    String bigM = integers.describeGreatest(this::columnName);
    return "%s (%s, beside %s)".formatted(rowName(row), bigM, MagnitudeRange.format(other));
  }

  /** The bounds of a binary variable have no unit, and so say nothing of the model's scale. */
  private void measureColumn(int column, MagnitudeRange coefficients) {
    if (isWide(coefficients)) {
      wideColumns.add(
          coefficients.ratio(),
          () -> columnName(column) + " (" + coefficients.describe(this::rowName) + ")");
    }
    costs.add(sizes.cost(column), column);
    if (!core.variables().get(column).isBinary()) {
      bounds.add(sizes.lower(column), column);
      bounds.add(sizes.upper(column), column);
    }
  }

  private static void warnOfCoefficients(WorstRanges wide, String noun, Consumer<String> warnings) {
    if (!wide.isEmpty()) {
      warnings.accept(
          "coefficients differ by a factor of %s or more in %s; change units, or drop terms that are only noise"
              .formatted(MagnitudeRange.format(WIDE), wide.describe(noun)));
    }
  }

  private static void warnOfLimits(
      MagnitudeRange range, String kind, IntFunction<String> name, Consumer<String> warnings) {
    String remedy = "; change units, or write 0 for noise and 1e30 for no limit";
    if (isWide(range)) {
      warnings.accept("the " + kind + " range " + range.describe(name) + remedy);
    } else if (range.greatest >= HUGE) {
      warnings.accept("the " + kind + " reach " + range.describeGreatest(name) + remedy);
    }
  }

  private static boolean isWide(MagnitudeRange range) {
    return range.ratio() >= WIDE * ROUNDING;
  }

  private String rowName(int row) {
    return Quoting.quoteName(core.constraints().get(row).name());
  }

  private String columnName(int column) {
    return Quoting.quoteName(core.variables().get(column).name());
  }
}
