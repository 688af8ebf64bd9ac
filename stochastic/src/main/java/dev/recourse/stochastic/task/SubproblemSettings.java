package dev.recourse.stochastic.task;

import dev.recourse.stochastic.option.OptionValues;

/**
 * How a worker solves a whole problem.
 *
 * @param method a method's name, or {@code auto}
 * @param options those of the methods
 * @param seconds once these have passed, the solve stops as soon as it has a plan and a bound
 */
public record SubproblemSettings(
    String method, OptionValues options, double gap, long nodes, double seconds) {
  /** The name that leaves the choice of a method open. */
  public static final String AUTO = "auto";
}
