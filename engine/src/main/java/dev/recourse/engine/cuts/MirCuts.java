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

  private final SeparationProblem space;
  private final LpModel model;
  private final MixedIntegerRounding rounding;
  private final AggregatedRow sum;

  /** The rows of each continuous column that is off its bounds. */
  private final Map<Integer, List<Integer>> rowsOf = new HashMap<>();

  private MirCuts(SeparationProblem space) {
    this.space = space;
    model = space.model;
    rounding = new MixedIntegerRounding(space);
    sum = new AggregatedRow(model);
    for (int row = 0; row < model.rows(); row++) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        if (!space.integer[column] && space.room(column) > 0 && model.entryValue(row, entry) != 0) {
          rowsOf.computeIfAbsent(column, unused -> new ArrayList<>()).add(row);
        }
      }
    }
  }

  static List<Cut> at(SeparationProblem space) {
    MirCuts search = new MirCuts(space);
    List<Cut> cuts = new ArrayList<>();
    for (int row = 0; row < space.model.rows(); row++) {
      if (space.room(space.columns + row) == 0) {
        search.from(row).ifPresent(cuts::add);
      }
    }
    return cuts;
  }

  private Optional<Cut> from(int row) {
    Optional<SparseVector> weights = Optional.of(SparseVector.EMPTY.with(row, 1));
    for (int rows = 1; weights.isPresent(); rows++) {
      Optional<Cut> cut = rounding.load(weights.get()) ? deepest() : Optional.empty();
      if (cut.isPresent() || rows == MOST_ROWS) {
        return cut;
      }
      weights = extended(weights.get());
    }
    return Optional.empty();
  }

  private Optional<Cut> deepest() {
    double[] divisors = rounding.divisors();
    double best = 0;
    double bestDepth = 0;
    int stride = 1 + divisors.length / MOST_DIVISORS;
    for (int index = 0; index < divisors.length; index += stride) {
      for (double divisor = divisors[index]; divisor > divisors[index] / 5; divisor /= 2) {
        double depth = rounding.depth(divisor);
        if (depth > bestDepth) {
          best = divisor;
          bestDepth = depth;
        }
      }
    }
    return bestDepth > 0 ? rounding.cut(FAMILY, best) : Optional.empty();
  }

  /** Returns the weights with one more row, which eliminates a continuous column. */
  private Optional<SparseVector> extended(SparseVector weights) {
    sum.clear();
    for (int entry = 0; entry < weights.size(); entry++) {
      sum.add(space.columns + weights.index(entry), weights.value(entry));
    }
    int farthest = -1;
    double distance = 0;
    for (int column = sum.next(0); column >= 0; column = sum.next(column + 1)) {
      double term = Math.abs(sum.coefficient(column));
      if (term > 0 && !space.integer[column] && term * space.room(column) > distance) {
        farthest = column;
        distance = term * space.room(column);
      }
    }
    int tightest = -1;
    double weight = 0;
    for (int row : rowsOf.getOrDefault(farthest, List.of())) {
      double factor = -sum.coefficient(farthest) / model.coefficient(row, farthest);
      double slack = Math.abs(factor) * space.room(space.columns + row);
      if (weights.at(row) == 0 && slack < distance) {
        tightest = row;
        weight = factor;
        distance = slack;
      }
    }
    return tightest < 0 ? Optional.empty() : Optional.of(weights.with(tightest, weight));
  }
}
