package dev.recourse.engine.propagation;

import dev.recourse.engine.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * Tries each binary column at zero and at one, and propagates (Savelsbergh, 1994). A value that
 * fails fixes the column, a bound that follows from both values holds outright, and one that
 * follows from a single value is kept as an implication.
 */
final class Probing {
  /** Implications beyond this many would slow the separators more than they help them. */
  private static final int MOST_IMPLICATIONS = 200_000;

  final List<int[]> conflicts = new ArrayList<>();
  final List<VariableBound> impliedBounds = new ArrayList<>();

  /** The columns that were fixed because one of their values failed. */
  int fixings;

  /** Whether any bound of the domain was tightened. */
  boolean hasTightened;

  private final ImpliedDomain domain;
  private final BoundPropagator propagator;

  /** The bounds under each value of the probed column. Between probes they equal the domain's. */
  private final double[][] lower;

  private final double[][] upper;

  /** The columns that either value tightened. */
  private final int[] touched;

  private final boolean[] isTouched;
  private int touchedCount;

  Probing(ImpliedDomain domain, BoundPropagator propagator) {
    this.domain = domain;
    this.propagator = propagator;
    lower = new double[][] {domain.lower.clone(), domain.lower.clone()};
    upper = new double[][] {domain.upper.clone(), domain.upper.clone()};
    touched = new int[domain.lower.length];
    isTouched = new boolean[touched.length];
  }

  /** Probes until about this much work is spent, and returns false if the model is infeasible. */
  boolean run(long work) {
    long limit = propagator.work() + work;
    for (int column = 0; column < touched.length && propagator.work() < limit; column++) {
      if (domain.isBinary(column) && !probe(column)) {
        return false;
      }
    }
    return true;
  }

  private boolean probe(int binary) {
    touch(binary);
    boolean canBeZero = tryValue(binary, 0);
    boolean canBeOne = tryValue(binary, 1);
    if (!canBeZero && !canBeOne) {
      return false;
    }
    fixings += canBeZero && canBeOne ? 0 : 1;
    // A value that failed has no say, so the other one is read in its place.
    int first = canBeZero ? 0 : 1;
    int second = canBeOne ? 1 : 0;
    while (touchedCount > 0) {
      int column = touched[--touchedCount];
      isTouched[column] = false;
      double low = Math.min(lower[first][column], lower[second][column]);
      double high = Math.max(upper[first][column], upper[second][column]);
      hasTightened |= low > domain.lower[column] || high < domain.upper[column];
      domain.lower[column] = low;
      domain.upper[column] = high;
      if (first != second && column != binary) {
        keepImplications(binary, column);
      }
      for (int value = 0; value < 2; value++) {
        lower[value][column] = domain.lower[column];
        upper[value][column] = domain.upper[column];
      }
    }
    return true;
  }

  private boolean tryValue(int binary, int value) {
    lower[value][binary] = value;
    upper[value][binary] = value;
    boolean feasible = propagator.propagate(lower[value], upper[value], new int[] {binary}, 1);
    for (int index = 0; index < propagator.tightenedCount(); index++) {
      touch(propagator.tightenedColumn(index));
    }
    return feasible;
  }

  private void touch(int column) {
    if (!isTouched[column]) {
      isTouched[column] = true;
      touched[touchedCount++] = column;
    }
  }

  private void keepImplications(int binary, int column) {
    if (conflicts.size() + impliedBounds.size() >= MOST_IMPLICATIONS) {
      return;
    }
    if (!domain.isBinary(column)) {
      keep(new VariableBound(column, false, binary, lower[0][column], lower[1][column]));
      keep(new VariableBound(column, true, binary, upper[0][column], upper[1][column]));
      return;
    }
    for (int value = 0; value < 2; value++) {
      if (lower[value][column] == upper[value][column]) {
        conflicts.add(
            new int[] {
              ConflictGraph.literal(binary, value == 1),
              ConflictGraph.literal(column, upper[value][column] == 0)
            });
      }
    }
  }

  private void keep(VariableBound bound) {
    double slope = Math.abs(bound.slope());
    if (slope > Tolerances.around(bound.atZero(), Tolerances.FEASIBILITY)
        && slope <= Tolerances.NO_LIMIT) {
      impliedBounds.add(bound);
    }
  }
}
