package dev.recourse.engine.tree;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.propagation.BoundPropagator;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of the model's own columns: those of the whole search, and those of the active node. A
 * node's come from its decisions and fixings, and from what the model's rows then imply.
 */
final class ColumnDomains {
  private final LpModel model;
  private final BitSet integers;
  private final @Nullable BoundPropagator propagator;

  /** These hold for every solution that beats the cutoff. */
  private final double[] globalLower;

  private final double[] globalUpper;
  private final double[] lower;
  private final double[] upper;
  private final int[] changed;

  ColumnDomains(LpModel model, BitSet integers, boolean propagates) {
    this.model = model;
    this.integers = integers;
    propagator =
        propagates && !integers.isEmpty()
            ? new BoundPropagator(model, model.rows(), integers)
            : null;
    globalLower = new double[model.columns()];
    globalUpper = new double[model.columns()];
    for (int column = 0; column < globalLower.length; column++) {
      boolean integer = integers.get(column);
      globalLower[column] = integer ? Tolerances.roundUp(model.lower(column)) : model.lower(column);
      globalUpper[column] =
          integer ? Tolerances.roundDown(model.upper(column)) : model.upper(column);
    }
    lower = globalLower.clone();
    upper = globalUpper.clone();
    changed = new int[lower.length];
  }

  int columns() {
    return lower.length;
  }

  long work() {
    return propagator == null ? 0 : propagator.work();
  }

  /** Narrows a column for the rest of the search, and returns whether that has fixed it. */
  boolean narrowEverywhere(BranchingDecision.Bounds bounds) {
    int column = bounds.column();
    boolean wasFree = globalLower[column] < globalUpper[column];
    globalLower[column] = Math.max(globalLower[column], bounds.lower());
    globalUpper[column] = Math.min(globalUpper[column], bounds.upper());
    return wasFree && globalLower[column] == globalUpper[column];
  }

  /** Returns the bounds of the integer columns that hold in the whole search. */
  List<BranchingDecision.Bounds> everywhere() {
    return integers.stream()
        .mapToObj(
            column ->
                new BranchingDecision.Bounds(column, globalLower[column], globalUpper[column]))
        .toList();
  }

  /** Gives the LP a node's bounds, and returns false if its rows cannot hold within them. */
  boolean moveTo(Node node) {
    System.arraycopy(globalLower, 0, lower, 0, lower.length);
    System.arraycopy(globalUpper, 0, upper, 0, upper.length);
    node.fixings.forEach(this::narrow);
    for (BranchingDecision decision : node.decisions) {
      if (decision instanceof BranchingDecision.Bounds bounds) {
        narrow(bounds);
      }
    }
    boolean feasible = propagate();
    for (int column = 0; column < lower.length; column++) {
      // An implied bound on a continuous column would only make the LP degenerate.
      boolean own = propagator == null || integers.get(column);
      model.setColumnBounds(
          column,
          own ? lower[column] : globalLower[column],
          own ? upper[column] : globalUpper[column]);
    }
    return feasible;
  }

  private boolean propagate() {
    if (propagator == null) {
      return true;
    }
    int count = 0;
    for (int column = 0; column < lower.length; column++) {
      if (lower[column] != globalLower[column] || upper[column] != globalUpper[column]) {
        changed[count++] = column;
      }
    }
    return propagator.propagate(lower, upper, changed, count);
  }

  private void narrow(BranchingDecision.Bounds bounds) {
    lower[bounds.column()] = Math.max(lower[bounds.column()], bounds.lower());
    upper[bounds.column()] = Math.min(upper[bounds.column()], bounds.upper());
  }
}
