package dev.recourse.engine.cuts;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.Cut;
import java.util.Arrays;
import java.util.Optional;

/**
 * Mixed-integer rounding of a {@link MixedKnapsack}, with the search of Marchand and Wolsey (2001):
 * it tries the items' weights as divisors, then parts of the best, and then complements items.
 */
final class ComplementedMir {
  static final String FAMILY = "mir";

  /** Each trial reads the whole knapsack, so divisors and complements are limited to this many. */
  private static final int MOST_TRIALS = 10;

  /** Beyond this side, in units of the divisor, the fractional part is too inexact. */
  private static final double LARGEST_SIDE = 1e6;

  /** The least violation, in units of the divisor, that is worth a cut. */
  private static final double LEAST_VIOLATION = 1e-3;

  private final MixedKnapsack knapsack;

  /** The items that are off their bounds. The others add nothing to the violation. */
  private final int[] inner;

  private double divisor;
  private double efficacy;

  private ComplementedMir(MixedKnapsack knapsack) {
    this.knapsack = knapsack;
    int[] found = new int[knapsack.items];
    int count = 0;
    for (int item = 0; item < knapsack.items; item++) {
      if (knapsack.value[item] > Tolerances.FEASIBILITY && knapsack.weight[item] != 0) {
        found[count++] = item;
      }
    }
    inner = Arrays.copyOf(found, count);
  }

  /** Returns the best rounding that was found. The knapsack may be left with items complemented. */
  static Optional<Cut> of(MixedKnapsack knapsack) {
    return new ComplementedMir(knapsack).search();
  }

  private Optional<Cut> search() {
    int stride = 1 + inner.length / (MOST_TRIALS + 1);
    for (int place = 0; place < inner.length; place += stride) {
      improves(Math.abs(knapsack.weight[inner[place]]));
    }
    if (efficacy == 0) {
      return Optional.empty();
    }
    double whole = divisor;
    for (int parts = 2; parts <= 8; parts *= 2) {
      improves(whole / parts);
    }
    for (int place = 0; place < inner.length; place += stride) {
      int item = inner[place];
      if (knapsack.range[item] <= Tolerances.NO_LIMIT) {
        double side = knapsack.side;
        double sideSize = knapsack.sideSize;
        knapsack.complement(item);
        if (!improves(divisor)) {
          knapsack.complement(item);
          knapsack.side = side;
          knapsack.sideSize = sideSize;
        }
      }
    }
    double fraction = fraction(divisor);
    return knapsack.cut(
        FAMILY, item -> rounded(item, divisor, fraction), roundedSide(divisor, fraction));
  }

  /** Tries a divisor, and keeps it if it gives the deepest cut so far. */
  private boolean improves(double trial) {
    double fraction = fraction(trial);
    if (Math.min(fraction, 1 - fraction) < SeparationProblem.LEAST_FRACTION
        || knapsack.sideSize > LARGEST_SIDE * trial) {
      return false;
    }
    double violation = -roundedSide(trial, fraction) - knapsack.overflow;
    for (int item : inner) {
      violation += rounded(item, trial, fraction) * knapsack.value[item];
    }
    if (violation < LEAST_VIOLATION * trial * (1 - fraction)) {
      return false;
    }
    double squares = knapsack.overflowSquares;
    for (int item = 0; item < knapsack.items; item++) {
      double coefficient = rounded(item, trial, fraction);
      squares += coefficient * coefficient;
    }
    double depth = violation / Math.sqrt(squares);
    if (!(depth > efficacy * (1 + Tolerances.CHECK))) {
      return false;
    }
    efficacy = depth;
    divisor = trial;
    return true;
  }

  private double fraction(double by) {
    return knapsack.side / by - Math.floor(knapsack.side / by);
  }

  /** The rounding is scaled so that the continuous part keeps its coefficient of −1. */
  private double rounded(int item, double by, double fraction) {
    double ratio = knapsack.weight[item] / by;
    double floor = Math.floor(ratio);
    // In this form a small negative weight stays exact, which matters if its item has a wide range.
    return ratio - floor > fraction
        ? knapsack.weight[item] - by * fraction * (floor + 1)
        : by * floor * (1 - fraction);
  }

  private double roundedSide(double by, double fraction) {
    return by * Math.floor(knapsack.side / by) * (1 - fraction);
  }
}
