package dev.recourse.stochastic.task;

/**
 * How a worker solves a whole problem.
 *
 * @param method a method's name, or {@code auto}
 * @param strengthen the name of a choice of cuts
 * @param seconds after these it stops as soon as it has a plan and a bound
 */
public record SubproblemSettings(
    String method, String strengthen, boolean masterCuts, double gap, long nodes, double seconds) {
  /** The method of those who leave the choice open. */
  public static final String AUTO = "auto";
}
