package dev.recourse.engine.cuts;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.propagation.VariableBound;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A sum of rows relaxed to Σ a·z − s ≤ b, with integers z ≥ 0 and one continuous s ≥ 0 (Marchand
 * and Wolsey, 2001). Each continuous variable is measured from its nearest bound, which may be a
 * variable bound. Those that then have a negative coefficient make up s, and the others are left
 * out. Each integer is measured from one of its bounds, and to change which is to complement it.
 */
final class MixedKnapsack {
  /** The coefficient a of each item z, its value at the point, and its upper bound. */
  final double[] weight;

  final double[] value;
  final double[] range;
  int items;

  /** The side b, and the summed sizes of the terms in it, which bound its rounding error. */
  double side;

  double sideSize;

  /** The value of s at the point, and the sum of the squared coefficients that make it up. */
  double overflow;

  double overflowSquares;

  /** The part {@code coefficient·(variable − bound)} of −s. The bound may be a variable one. */
  private record OverflowTerm(
      int variable, double coefficient, double constant, int control, double slope) {}

  private final SeparationProblem problem;
  private final VariableBounds bounds;
  private final AggregatedRow cut;
  private final List<OverflowTerm> overflowTerms = new ArrayList<>();
  private final int[] variables;
  private final boolean[] fromUpper;

  /** One more than the item of each variable, or zero. */
  private final int[] placeOf;

  MixedKnapsack(SeparationProblem problem, VariableBounds bounds) {
    this.problem = problem;
    this.bounds = bounds;
    cut = new AggregatedRow(problem.model);
    int most = problem.value.length;
    weight = new double[most];
    value = new double[most];
    range = new double[most];
    variables = new int[most];
    fromUpper = new boolean[most];
    placeOf = new int[most];
  }

  /**
   * Relaxes "{@code sign} times the sum is at most zero". Returns false if no cut can come of it,
   * because a variable has no bound or no item is fractional.
   */
  boolean load(RowCombination sum, int sign) {
    while (items > 0) {
      placeOf[variables[--items]] = 0;
    }
    overflowTerms.clear();
    side = 0;
    sideSize = 0;
    overflow = 0;
    overflowSquares = 0;
    for (int term = 0; term < sum.terms(); term++) {
      int variable = sum.variable(term);
      double coefficient = sign * sum.coefficient(variable);
      if (coefficient == 0) {
        continue;
      }
      if (problem.lower[variable] == problem.upper[variable]) {
        moveToSide(coefficient * problem.lower[variable]);
      } else if (problem.integer[variable]) {
        addItem(variable, coefficient);
      } else {
        addContinuous(variable, coefficient);
      }
    }
    boolean fractional = false;
    for (int item = 0; item < items; item++) {
      int variable = variables[item];
      fromUpper[item] = problem.isNearerUpper(variable);
      moveToSide(weight[item] * bound(item));
      weight[item] = fromUpper[item] ? -weight[item] : weight[item];
      value[item] = Math.abs(problem.value[variable] - bound(item));
      range[item] = problem.upper[variable] - problem.lower[variable];
      fractional |= Math.abs(value[item] - Math.rint(value[item])) > Tolerances.FEASIBILITY;
    }
    return fractional && Double.isFinite(sideSize);
  }

  /** Measures an item from its other bound, which must be finite. */
  void complement(int item) {
    side -= weight[item] * range[item];
    sideSize += Math.abs(weight[item] * range[item]);
    weight[item] = -weight[item];
    value[item] = range[item] - value[item];
    fromUpper[item] = !fromUpper[item];
  }

  /**
   * Returns Σ c·z − s ≤ {@code upper} in the model's columns, if it is safe and violated.
   *
   * @param coefficients gives c for each item
   */
  Optional<Cut> cut(String family, IntToDoubleFunction coefficients, double upper) {
    double size = sideSize;
    cut.clear();
    for (int item = 0; item < items; item++) {
      double coefficient = coefficients.applyAsDouble(item) * (fromUpper[item] ? -1 : 1);
      if (coefficient != 0) {
        cut.add(variables[item], coefficient);
        upper += coefficient * bound(item);
        size += Math.abs(coefficient * bound(item));
      }
    }
    for (OverflowTerm term : overflowTerms) {
      cut.add(term.variable(), term.coefficient());
      upper += term.coefficient() * term.constant();
      if (term.control() >= 0) {
        cut.add(term.control(), -term.coefficient() * term.slope());
      }
    }
    return SafeCut.atMost(family, problem, cut, upper, size);
  }

  private double bound(int item) {
    return fromUpper[item] ? problem.upper[variables[item]] : problem.lower[variables[item]];
  }

  private void moveToSide(double term) {
    side -= term;
    sideSize += Math.abs(term);
  }

  private void addItem(int variable, double coefficient) {
    if (placeOf[variable] == 0) {
      variables[items] = variable;
      weight[items] = 0;
      placeOf[variable] = ++items;
    }
    weight[placeOf[variable] - 1] += coefficient;
  }

  private void addContinuous(int variable, double coefficient) {
    double above = distance(variable, false);
    double below = distance(variable, true);
    // Of two bounds that are equally near, the one that lets the term be left out is taken.
    boolean isUpper = Math.abs(above - below) <= noise(variable) ? coefficient < 0 : below < above;
    double distance = isUpper ? below : above;
    double constant = isUpper ? problem.upper[variable] : problem.lower[variable];
    int control = -1;
    double slope = 0;
    VariableBound bound = bounds.tightest(variable, isUpper);
    if (bound != null && bound.slack(problem.value) <= distance + noise(variable)) {
      constant = bound.atZero();
      control = bound.control();
      slope = bound.slope();
      addItem(control, coefficient * slope);
      sideSize += Math.abs(coefficient * slope);
    }
    moveToSide(coefficient * constant);
    if (isUpper == coefficient > 0) {
      overflowTerms.add(new OverflowTerm(variable, coefficient, constant, control, slope));
      overflow += Math.abs(coefficient) * distance;
      overflowSquares += coefficient * coefficient;
    }
  }

  private double noise(int variable) {
    return Tolerances.around(problem.value[variable], Tolerances.CHECK);
  }

  private double distance(int variable, boolean isUpper) {
    double simple =
        isUpper
            ? problem.upper[variable] - problem.value[variable]
            : problem.value[variable] - problem.lower[variable];
    VariableBound bound = bounds.tightest(variable, isUpper);
    return bound == null ? simple : Math.min(simple, bound.slack(problem.value));
  }
}
