package dev.recourse.stochastic.task;

/**
 * The work behind a result.
 *
 * @param solves scenarios solved, as LPs or as integer programs
 * @param integerSolves those solved as integer programs
 * @param fallbacks LPs that HiGHS solved because the resident simplex could not verify its answer
 * @param handovers integer programs that took too long and went to HiGHS
 * @param bunched scenarios that the basis of the one before solved with no pivot
 * @param work a count of the effort, in units of very roughly a nanosecond. Unlike the seconds, it
 *     is the same on every run, and so it is what steers a search.
 */
public record WorkCounters(
    long solves,
    long integerSolves,
    long fallbacks,
    long handovers,
    long bunched,
    long work,
    double seconds) {
  public static final WorkCounters NONE = new WorkCounters(0, 0, 0, 0, 0, 0, 0);

  public WorkCounters plus(WorkCounters other) {
    return new WorkCounters(
        solves + other.solves,
        integerSolves + other.integerSolves,
        fallbacks + other.fallbacks,
        handovers + other.handovers,
        bunched + other.bunched,
        work + other.work,
        seconds + other.seconds);
  }
}
