package dev.recourse.engine.tree;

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

  ReducedCostFixings and(List<BranchingDecision.Bounds> more) {
    return more.isEmpty() ? this : new ReducedCostFixings(more, this);
  }

  void forEach(Consumer<BranchingDecision.Bounds> action) {
    for (ReducedCostFixings part = this; part != null; part = part.earlier) {
      part.bounds.forEach(action);
    }
  }
}
