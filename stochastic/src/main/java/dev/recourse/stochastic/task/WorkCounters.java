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
public record WorkCounters(
    long solves, long integerSolves, long fallbacks, long handovers, long bunched, double seconds) {
  public static final WorkCounters NONE = new WorkCounters(0, 0, 0, 0, 0, 0);

  public WorkCounters plus(WorkCounters other) {
    return new WorkCounters(
        solves + other.solves,
        integerSolves + other.integerSolves,
        fallbacks + other.fallbacks,
        handovers + other.handovers,
        bunched + other.bunched,
        seconds + other.seconds);
  }
}
