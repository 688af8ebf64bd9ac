package dev.recourse.stochastic.task;

/**
 * Bounds that a branch puts on a variable.
 *
 * @param scenario the one in which they hold, or {@link #EVERY_SCENARIO}
 * @param variable an index into the core's variables
 */
public record Restriction(int scenario, int variable, double lower, double upper) {
  public static final int EVERY_SCENARIO = -1;

  public boolean holdsIn(int other) {
    return scenario == EVERY_SCENARIO || scenario == other;
  }
}
