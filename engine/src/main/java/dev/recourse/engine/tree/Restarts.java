package dev.recourse.engine.tree;

import org.jspecify.annotations.Nullable;

/**
 * Fixes columns for the whole search whenever a better solution lets the root's reduced costs do
 * so. Once many are fixed, a young tree starts again: its root then gives stronger cuts, and its
 * first branchings go by the pseudo-costs that have been learnt.
 */
final class Restarts {
  /** The share of the free integer columns that must have been fixed since the last start. */
  private static final double FIXED_SHARE = 0.2;

  /** A larger tree is too much to give up. */
  private static final int MOST_NODES = 200;

  private final ColumnDomains domains;
  private @Nullable ReducedCosts root;
  private double lastCutoff;
  private int free;
  private int fixed;

  Restarts(ColumnDomains domains, int integers) {
    this.domains = domains;
    free = integers;
  }

  void rootSolved(ReducedCosts reducedCosts) {
    root = reducedCosts;
    lastCutoff = Double.POSITIVE_INFINITY;
  }

  /** Fixes what the cutoff allows, and returns whether the tree should start again. */
  boolean isDue(double cutoff, long nodes) {
    if (root != null && cutoff < lastCutoff) {
      lastCutoff = cutoff;
      for (BranchingDecision.Bounds bounds : root.boundsBelow(cutoff)) {
        fixed += domains.narrowEverywhere(bounds) ? 1 : 0;
      }
    }
    return fixed > FIXED_SHARE * free && nodes <= MOST_NODES;
  }

  void restarted() {
    free -= fixed;
    fixed = 0;
  }
}
