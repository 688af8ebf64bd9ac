package dev.recourse.stochastic.model;

/**
 * A family's own way to cost its recourse, faster than solving the LPs. The recourse must be
 * convex, and feasible at every first stage. Costs are those of a minimisation, and each thread has
 * its own oracle.
 */
public interface RecourseOracle {
  /** Makes later calls of {@link #cost} return lower bounds that hold at every first stage. */
  void setAnyCandidate();

  /**
   * Sets the first stage for the costs that follow.
   *
   * @param strengthen whether cuts may use that first-stage variables are integers
   */
  void setCandidate(double[] candidate, boolean strengthen);

  /**
   * Returns the value of a scenario's LP at the candidate, and adds {@code weight} times its slope
   * in the first-stage variables to {@code slope}. If strengthened, the two may be those of any cut
   * that is at least as high there and that holds at all integer first stages.
   */
  double cost(int scenario, double weight, double[] slope);

  /** Adds what {@link #cost} has held back, such as terms that all scenarios have in common. */
  default void completeSlope(double[] slope) {}
}
