package dev.recourse.stochastic.task;

/**
 * How a worker uses the integrality of first-stage variables to raise a scenario's cut. The cut
 * then holds at integer first stages only, and at a fractional candidate it may lie above the LP.
 */
public enum Strengthening {
  NONE("benders"),
  /**
   * Bounds on second-stage variables that an integer one implies, and rounded and probed rows. A
   * family gives its own cuts instead.
   */
  IMPLIED_BOUNDS("implied-bound"),
  /** Implied bounds, and Gomory cuts on both stages' variables. */
  GMI("gmi"),
  /** Implied bounds, and lift-and-project cuts on both stages' variables. */
  LIFT_AND_PROJECT("lift-and-project"),
  /** The cut of the hull of one split. */
  PROJECTED_SPLIT("projected-split"),
  /** A cut of the hull of the scenario's integer points. */
  LAGRANGIAN("lagrangian");

  private final String family;

  Strengthening(String family) {
    this.family = family;
  }

  /** Returns the name under which the master counts such cuts. */
  public String family() {
    return family;
  }
}
