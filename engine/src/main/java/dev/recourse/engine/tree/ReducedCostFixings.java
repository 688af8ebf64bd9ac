package dev.recourse.engine.tree;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpSolver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bounds from reduced-cost fixing, which hold in a node and all below it for every solution that
 * beats the cutoff. Checkpoints leave them out, since a search without them is only slower.
 *
 * @param earlier those of the node's ancestors, which are shared and not copied
 */
record ReducedCostFixings(
    List<BranchingDecision.Bounds> bounds, @Nullable ReducedCostFixings earlier) {
  static final ReducedCostFixings NONE = new ReducedCostFixings(List.of(), null);

  /** The share of the cutoff that is left for errors in the LP's answer. */
  private static final double MARGIN = 10 * Tolerances.CHECK;

  /** Returns these and the bounds that follow from the LP's optimum, which it must hold. */
  ReducedCostFixings after(LpSolver lp, BitSet integers, double cutoff) {
    double room = cutoff - lp.objective() + Tolerances.around(cutoff, MARGIN);
    List<BranchingDecision.Bounds> found = new ArrayList<>();
    for (int column = integers.nextSetBit(0);
        column >= 0;
        column = integers.nextSetBit(column + 1)) {
      double lower = lp.model().lower(column);
      double upper = lp.model().upper(column);
      double rate = lp.reducedCost(column);
      double reach = Math.floor(room / Math.abs(rate));
      if (Math.abs(rate) > MARGIN
          && reach < upper - lower
          && lp.value(column) == (rate > 0 ? lower : upper)) {
        found.add(
            new BranchingDecision.Bounds(
                column, rate > 0 ? lower : upper - reach, rate > 0 ? lower + reach : upper));
      }
    }
    return found.isEmpty() ? this : new ReducedCostFixings(List.copyOf(found), this);
  }

  void forEach(Consumer<BranchingDecision.Bounds> action) {
    for (ReducedCostFixings part = this; part != null; part = part.earlier) {
      part.bounds.forEach(action);
    }
  }
}
