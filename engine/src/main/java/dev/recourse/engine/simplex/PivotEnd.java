package dev.recourse.engine.simplex;

/** Why a loop of pivots stopped. */
enum PivotEnd {
  PRIMAL_FEASIBLE,
  /**
   * The row of the inverse that was read last, times {@link DualPivots#sign}, shows infeasibility.
   */
  NO_ENTERING,
  /** The primal simplex found a column along which the cost seems to fall without limit. */
  NO_LEAVING,
  PAST_CUTOFF,
  OUT_OF_PIVOTS,
  /** The basis has had many updates or is singular, or its row and column disagree on the pivot. */
  REFACTOR,
  /** The values fail their check, which the caller makes. */
  INACCURATE
}
