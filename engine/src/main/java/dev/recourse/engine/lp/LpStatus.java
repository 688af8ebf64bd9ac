package dev.recourse.engine.lp;

/** What a solve established. A solve that establishes nothing throws instead. */
public enum LpStatus {
  OPTIMAL,
  INFEASIBLE,
  /** There are feasible points, and their cost has no lower limit. */
  UNBOUNDED,
  /** No feasible point costs less than the cutoff. */
  CUTOFF,
  /** The pivots ran out. Solving again carries on from here. */
  ITERATION_LIMIT
}
