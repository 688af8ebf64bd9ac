package dev.recourse.engine.tree;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;

/** What a separator or a lazy constraint says about a point. */
public sealed interface SeparationResult {
  /** The result of a plugin that accepts the point. */
  SeparationResult SATISFIED = new Satisfied();

  /**
   * The LP is to be solved again, for the {@link Pricer} allows fewer columns, must look harder, or
   * has changed costs. For separators only.
   */
  record Narrowed() implements SeparationResult {}

  /** No objection. */
  record Satisfied() implements SeparationResult {}

  /** Cuts that hold in the whole tree, of which at least one should cut the point off. */
  record Cuts(List<Cut> cuts) implements SeparationResult {}

  /**
   * The answer is being worked out elsewhere. The node is set aside while others proceed, and is
   * solved again when {@code answer} completes. If it is pruned first, {@code answer} is cancelled.
   */
  record Wait(CompletableFuture<?> answer) implements SeparationResult {}

  /**
   * No solution with the point's integer values costs less than {@code cost}, which is infinite if
   * there is none, and the plugin has offered any that is worth keeping. For lazy constraints only.
   *
   * @param deciding the integer columns that matter: the same holds in the node for every solution
   *     that agrees with the point in these
   */
  record Settled(double cost, IntPredicate deciding) implements SeparationResult {
    public Settled(double cost) {
      this(cost, column -> true);
    }
  }
}
