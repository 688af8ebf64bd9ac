package dev.recourse.stochastic.solve;

/** What a solve has established. */
public enum SolveStatus {
  /** The plan is within the requested gap of the best possible. */
  OPTIMAL,
  /** There is a plan, and the gap is open. */
  FEASIBLE,
  /** There is no plan yet. */
  UNKNOWN,
  INFEASIBLE,
  UNBOUNDED,
  /** The values come from samples. */
  ESTIMATED
}
