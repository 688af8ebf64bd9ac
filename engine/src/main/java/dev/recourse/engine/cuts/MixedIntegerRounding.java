package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Mixed-integer rounding (Nemhauser and Wolsey, 1990) of any weighted sum of the equations "row's
 * left side − row's variable = 0". On a tableau row this gives Gomory's mixed-integer cut.
 *
 * <p>Each variable is measured from one of its bounds, as t ≥ 0, which gives Σ a·t = b. With f the
 * fractional part of b, Σ (⌊a⌋ + (frac(a) − f)⁺/(1 − f))·t over the integers plus Σ min(a, 0)/(1 −
 * f)·t over the others is at most ⌊b⌋.
 */
final class MixedIntegerRounding {
  /** Beyond this right side, in units of the divisor, the fractional part is too inexact. */
  private static final double LARGEST_SIDE = 1e6;

  /** The least violation, in units of the divisor, that is worth a cut. */
  private static final double LEAST_VIOLATION = 1e-3;

  private final SeparationProblem problem;
  private final AggregatedRow sum;

  /** The terms of the equation: the variable, its coefficient, and which bound it starts from. */
  private final int[] variables;

  private final double[] coefficients;
  private final boolean[] fromUpper;
  private int terms;
  private double side;

  /** The summed sizes of the terms in {@link #side}, which bound its rounding error. */
  private double sideSize;

  MixedIntegerRounding(SeparationProblem problem) {
    this.problem = problem;
    sum = new AggregatedRow(problem.model);
    variables = new int[problem.value.length];
    coefficients = new double[variables.length];
    fromUpper = new boolean[variables.length];
  }

  /** Chooses the bound that a variable is measured from, given its coefficient. */
  interface BoundChoice {
    boolean isUpper(int variable, double coefficient);
  }

  /** Sums the rows with these weights, and measures each variable from its nearest bound. */
  boolean load(SparseVector weights) {
    return load(weights, (variable, coefficient) -> problem.isNearerUpper(variable));
  }

  /** Sums the rows, and returns false if the sum has a variable with no bound to measure from. */
  boolean load(SparseVector weights, BoundChoice choice) {
    sum.clear();
    terms = 0;
    side = 0;
    sideSize = 0;
    boolean bounded = true;
    for (int entry = 0; entry < weights.size(); entry++) {
      int variable = problem.columns + weights.index(entry);
      sum.add(variable, weights.value(entry));
      bounded &= addTerm(variable, -weights.value(entry), choice);
    }
    for (int column = sum.next(0); column >= 0; column = sum.next(column + 1)) {
      bounded &= addTerm(column, sum.coefficient(column), choice);
    }
    return bounded;
  }

  /** Returns the sizes of the coefficients of the integer variables that are off their bounds. */
  double[] divisors() {
    return IntStream.range(0, terms)
        .filter(term -> problem.integer[variables[term]] && problem.room(variables[term]) > 0)
        .mapToDouble(term -> Math.abs(coefficients[term]))
        .distinct()
        .toArray();
  }

  /**
   * Returns how far the point violates the rounding of the equation over {@code divisor}, relative
   * to the length of its integer part, or zero.
   */
  double efficacy(double divisor) {
    double fraction = side / divisor - Math.floor(side / divisor);
    if (!isSafe(divisor, fraction)) {
      return 0;
    }
    double violation = -Math.floor(side / divisor);
    double squares = 0;
    for (int term = 0; term < terms; term++) {
      double rounded = rounded(term, divisor, fraction);
      violation += rounded * Math.abs(problem.value[variables[term]] - bound(term));
      squares += problem.integer[variables[term]] ? rounded * rounded : 0;
    }
    return violation < LEAST_VIOLATION ? 0 : violation / Math.sqrt(Math.max(1, squares));
  }

  /** Returns the rounding of the equation over {@code divisor}, if it is safe and violated. */
  Optional<Cut> cut(String family, double divisor) {
    if (efficacy(divisor) == 0) {
      return Optional.empty();
    }
    double fraction = side / divisor - Math.floor(side / divisor);
    double upper = Math.floor(side / divisor);
    double size = sideSize / divisor / (1 - fraction);
    sum.clear();
    for (int term = 0; term < terms; term++) {
      double rounded = rounded(term, divisor, fraction) * (fromUpper[term] ? -1 : 1);
      if (rounded != 0) {
        sum.add(variables[term], rounded);
        upper += rounded * bound(term);
        size += Math.abs(rounded * bound(term));
      }
    }
    return SafeCut.atMost(family, problem, sum, upper, size);
  }

  private boolean isSafe(double divisor, double fraction) {
    return Math.min(fraction, 1 - fraction) >= SeparationProblem.LEAST_FRACTION
        && sideSize <= LARGEST_SIDE * divisor;
  }

  private double rounded(int term, double divisor, double fraction) {
    double coefficient = coefficients[term] / divisor;
    if (!problem.integer[variables[term]]) {
      return coefficient < 0 ? coefficient / (1 - fraction) : 0;
    }
    double floor = Math.floor(coefficient);
    double excess = coefficient - floor - fraction;
    return excess > 0 ? floor + excess / (1 - fraction) : floor;
  }

  private double bound(int term) {
    return fromUpper[term] ? problem.upper[variables[term]] : problem.lower[variables[term]];
  }

  private boolean addTerm(int variable, double coefficient, BoundChoice choice) {
    if (coefficient == 0) {
      return true;
    }
    variables[terms] = variable;
    fromUpper[terms] = choice.isUpper(variable, coefficient);
    coefficients[terms] = fromUpper[terms] ? -coefficient : coefficient;
    double bound = bound(terms);
    side -= coefficient * bound;
    sideSize += Math.abs(coefficient * bound);
    terms += problem.lower[variable] < problem.upper[variable] ? 1 : 0;
    return Double.isFinite(bound);
  }
}
