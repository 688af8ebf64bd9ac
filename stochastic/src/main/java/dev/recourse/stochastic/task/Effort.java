package dev.recourse.stochastic.task;

/**
 * The work behind a result.
 *
 * @param solves scenarios solved, as LPs or as integer programs
 * @param integerSolves those solved as integer programs
 * @param fallbacks LPs that the resident simplex doubted and HiGHS solved
 * @param handovers integer programs that took too long and went to HiGHS
 * @param bunched scenarios that the basis of the one before solved with no pivot
 */
public record Effort(
    long solves, long integerSolves, long fallbacks, long handovers, long bunched, double seconds) {
  public static final Effort NONE = new Effort(0, 0, 0, 0, 0, 0);

  public Effort plus(Effort other) {
    return new Effort(
        solves + other.solves,
        integerSolves + other.integerSolves,
        fallbacks + other.fallbacks,
        handovers + other.handovers,
        bunched + other.bunched,
        seconds + other.seconds);
  }
}
