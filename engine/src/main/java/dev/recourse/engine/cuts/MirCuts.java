package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Mixed-integer rounding cuts from short sums of rows (Marchand and Wolsey, 2001). A sum starts
 * from one tight row. While it gives no cut, its continuous column farthest from a bound is
 * eliminated by the row that is closest to tight.
 */
final class MirCuts {
  static final String FAMILY = "mir";

  private static final int MOST_ROWS = 4;
  private static final int MOST_DIVISORS = 12;

  private final SeparationProblem problem;
  private final LpModel model;
  private final MixedIntegerRounding rounding;
  private final AggregatedRow sum;

  /** The rows of each continuous column that is off its bounds. */
  private final Map<Integer, List<Integer>> rowsOf = new HashMap<>();

  private MirCuts(SeparationProblem problem) {
    this.problem = problem;
    model = problem.model;
    rounding = new MixedIntegerRounding(problem);
    sum = new AggregatedRow(model);
    for (int row = 0; row < model.rows(); row++) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        if (!problem.integer[column]
            && problem.room(column) > 0
            && model.entryValue(row, entry) != 0) {
          rowsOf.computeIfAbsent(column, unused -> new ArrayList<>()).add(row);
        }
      }
    }
  }

  static List<Cut> at(SeparationProblem problem) {
    MirCuts separator = new MirCuts(problem);
    List<Cut> cuts = new ArrayList<>();
    for (int row = 0; row < problem.model.rows(); row++) {
      if (problem.room(problem.columns + row) == 0) {
        separator.from(row).ifPresent(cuts::add);
      }
    }
    return cuts;
  }

  private Optional<Cut> from(int row) {
    Optional<SparseVector> weights = Optional.of(SparseVector.EMPTY.with(row, 1));
    for (int rows = 1; weights.isPresent(); rows++) {
      Optional<Cut> cut = rounding.load(weights.get()) ? mostEfficacious() : Optional.empty();
      if (cut.isPresent() || rows == MOST_ROWS) {
        return cut;
      }
      weights = extended(weights.get());
    }
    return Optional.empty();
  }

  private Optional<Cut> mostEfficacious() {
    double[] divisors = rounding.divisors();
    double best = 0;
    double bestEfficacy = 0;
    int stride = 1 + divisors.length / MOST_DIVISORS;
    for (int index = 0; index < divisors.length; index += stride) {
      for (double divisor = divisors[index]; divisor > divisors[index] / 5; divisor /= 2) {
        double efficacy = rounding.efficacy(divisor);
        if (efficacy > bestEfficacy) {
          best = divisor;
          bestEfficacy = efficacy;
        }
      }
    }
    return bestEfficacy > 0 ? rounding.cut(FAMILY, best) : Optional.empty();
  }

  /** Returns the weights with one more row, which eliminates a continuous column. */
  private Optional<SparseVector> extended(SparseVector weights) {
    sum.clear();
    for (int entry = 0; entry < weights.size(); entry++) {
      sum.add(problem.columns + weights.index(entry), weights.value(entry));
    }
    int farthest = -1;
    double distance = 0;
    for (int column = sum.next(0); column >= 0; column = sum.next(column + 1)) {
      double term = Math.abs(sum.coefficient(column));
      if (term > 0 && !problem.integer[column] && term * problem.room(column) > distance) {
        farthest = column;
        distance = term * problem.room(column);
      }
    }
    int tightest = -1;
    double weight = 0;
    for (int row : rowsOf.getOrDefault(farthest, List.of())) {
      double factor = -sum.coefficient(farthest) / model.coefficient(row, farthest);
      double slack = Math.abs(factor) * problem.room(problem.columns + row);
      if (weights.at(row) == 0 && slack < distance) {
        tightest = row;
        weight = factor;
        distance = slack;
      }
    }
    return tightest < 0 ? Optional.empty() : Optional.of(weights.with(tightest, weight));
  }
}
