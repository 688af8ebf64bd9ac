package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.ModelRanges;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the units of a model: a variable's is its typical value, a row's is the size of its
 * ordinary terms, and the objective's is its smallest cost. Big Ms and penalties therefore stay
 * large, and a tolerance of the engine is small beside every term that matters.
 */
final class UnitChoice {
  /**
   * Sizes in this range keep the model's own unit, and with it the whole numbers that the search
   * makes use of. It is narrow below 1, since a size there widens the engine's tolerances.
   */
  private static final double LEAST_KEPT = 1.0 / 16;

  /** Rounding errors at this size, about 2e-12, are still far below those tolerances. */
  private static final double MOST_KEPT = 1 << 14;

  /** A double has 16 digits, so a term this far below the largest does not set a unit. */
  private static final double WIDEST_SPREAD = 1e-13;

  /** SCIP and Glop take a number from 1e20 on for infinity. */
  private static final double LARGEST_COST = 1e18;

  private UnitChoice() {}

  static Units of(ModelRanges model) {
    double[] sizes = TypicalValues.of(model);
    double cost = smallestCost(model, sizes);
    // A variable that no row or bound limits matters by its cost alone.
    for (int column = 0; column < sizes.length; column++) {
      double own = model.cost(column).largest();
      sizes[column] = sizes[column] > 0 ? sizes[column] : cost > 0 && own > 0 ? cost / own : 1;
    }
    boolean kept = Arrays.stream(sizes).allMatch(UnitChoice::isOrdinary);
    double[] columns = Arrays.stream(sizes).map(size -> kept ? 1 : powerOfTwo(size)).toArray();
    double[] rows =
        IntStream.range(0, model.rows())
            .mapToDouble(row -> unit(ordinaryTerm(model, row, columns)))
            .toArray();
    return new Units(rows, columns, unit(smallestCost(model, sizes)), model.core.firstVariables());
  }

  /** Returns the smallest cost of a typical value, leaving out costs that are rounded zeros. */
  private static double smallestCost(ModelRanges model, double[] sizes) {
    double[] terms = new double[sizes.length];
    Arrays.setAll(terms, column -> model.cost(column).largest() * sizes[column]);
    double noise = WIDEST_SPREAD * TypicalValues.lowQuantile(terms, 0.25);
    double largest = TypicalValues.lowQuantile(terms, 1);
    for (int column = 0; column < sizes.length; column++) {
      double cost = model.cost(column).smallest();
      terms[column] = cost * sizes[column];
      if (cost <= TypicalValues.ROUNDED_ZERO && terms[column] <= noise) {
        terms[column] = 0;
      }
    }
    return Math.max(TypicalValues.lowQuantile(terms, 0), largest / LARGEST_COST);
  }

  /** Returns the median term, or the least in a row with an integer, which may be mostly big Ms. */
  private static double ordinaryTerm(ModelRanges model, int row, double[] columns) {
    List<ModelRanges.Term> terms = TypicalValues.significantTerms(model, row);
    terms = terms.isEmpty() ? model.terms(row) : terms;
    if (terms.isEmpty()) {
      return model.rightSide(row).smallest();
    }
    double[] sizes = new double[terms.size()];
    boolean hasInteger = false;
    for (int entry = 0; entry < sizes.length; entry++) {
      ModelRanges.Term term = terms.get(entry);
      sizes[entry] = term.range().largest() * columns[term.column()];
      hasInteger |= model.isInteger(term.column());
    }
    return Math.max(
        TypicalValues.lowQuantile(sizes, hasInteger ? 0 : 0.5),
        WIDEST_SPREAD * TypicalValues.lowQuantile(sizes, 1));
  }

  private static boolean isOrdinary(double size) {
    return size >= LEAST_KEPT && size <= MOST_KEPT;
  }

  static double unit(double size) {
    return size == 0 || isOrdinary(size) ? 1 : powerOfTwo(size);
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }
}
