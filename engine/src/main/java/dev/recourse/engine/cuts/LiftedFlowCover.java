package dev.recourse.engine.cuts;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Lifted flow covers, in the form that Marchand and Wolsey (1999) give them on a {@link
 * MixedKnapsack}, where each flow's capacity is the weight of its set-up column.
 *
 * <p>If a set C of binary items overfills the knapsack by λ, then s ≥ λ − Σ min(a, λ)·(1 − z) over
 * C. The other items are lifted all at once by a superadditive function.
 */
final class LiftedFlowCover {
  static final String FAMILY = "flow-cover";

  /** Below this share of the terms that it came from, λ is too inexact. */
  private static final double LEAST_EXCESS = 1e-6;

  /** The least violation, as a share of λ, that is worth a cut. */
  private static final double LEAST_VIOLATION = 1e-2;

  private LiftedFlowCover() {}

  /** Returns a violated cut, if any is found. The knapsack is left with items complemented. */
  static Optional<Cut> of(MixedKnapsack knapsack) {
    List<Integer> candidates = new ArrayList<>();
    for (int item = 0; item < knapsack.items; item++) {
      if (knapsack.weight[item] < 0 && knapsack.range[item] == 1) {
        knapsack.complement(item);
      }
      if (knapsack.range[item] == 1
          && knapsack.weight[item] > 0
          && knapsack.value[item] > Tolerances.FEASIBILITY) {
        candidates.add(item);
      }
    }
    candidates.sort(
        Comparator.<Integer>comparingDouble(item -> -knapsack.value[item])
            .thenComparingDouble(item -> -knapsack.weight[item]));
    double least = LEAST_EXCESS * knapsack.sideSize;
    double excess = -knapsack.side;
    int count = 0;
    while (count < candidates.size() && excess <= least) {
      excess += knapsack.weight[candidates.get(count++)];
    }
    return excess > Math.max(least, knapsack.overflow)
        ? lift(knapsack, candidates.subList(0, count), excess)
        : Optional.empty();
  }

  private static Optional<Cut> lift(MixedKnapsack knapsack, List<Integer> cover, double excess) {
    double[] heavy = new double[cover.size()];
    int count = 0;
    for (int item : cover) {
      if (knapsack.weight[item] > excess) {
        heavy[count++] = knapsack.weight[item];
      }
    }
    if (count == 0) {
      return Optional.empty();
    }
    heavy = Arrays.copyOf(heavy, count);
    Arrays.sort(heavy);
    double[] coefficients = new double[knapsack.items];
    for (int item = 0; item < knapsack.items; item++) {
      // An item of negative weight counts as continuous.
      double weight = knapsack.weight[item];
      coefficients[item] = weight < 0 ? weight : lifted(weight, heavy, excess);
    }
    double upper = -excess;
    for (int item : cover) {
      coefficients[item] = Math.min(knapsack.weight[item], excess);
      upper += coefficients[item];
    }
    double violation = -upper - knapsack.overflow;
    for (int item = 0; item < knapsack.items; item++) {
      violation += coefficients[item] * knapsack.value[item];
    }
    return violation > LEAST_VIOLATION * excess
        ? knapsack.cut(FAMILY, item -> coefficients[item], upper)
        : Optional.empty();
  }

  /**
   * Returns λ for each heavy member of the cover that the weight displaces, the heaviest first,
   * with a slope of one over the last λ of each and beyond them all.
   */
  private static double lifted(double weight, double[] heavy, double excess) {
    double lifted = 0;
    double left = weight;
    for (int place = heavy.length - 1; place >= 0; place--) {
      if (left <= heavy[place]) {
        return lifted + Math.max(0, left - heavy[place] + excess);
      }
      left -= heavy[place];
      lifted += excess;
    }
    return lifted + left;
  }
}
