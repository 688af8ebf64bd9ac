package dev.recourse.engine.tree;

/** Why a search ended. */
public enum StopReason {
  /** The gap is closed, or there is proven to be no solution. */
  CONVERGED,
  TIME_LIMIT,
  NODE_LIMIT,
  INTERRUPTED,
  /** Rounding errors keep the gap from being proven closed. */
  NUMERICAL_LIMIT,
  /** The LP of a node is unbounded, so the tree can prove nothing. */
  UNBOUNDED_RELAXATION
}
