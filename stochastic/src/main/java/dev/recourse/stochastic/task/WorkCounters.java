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
    return plus(1, other);
  }

  public WorkCounters minus(WorkCounters other) {
    return plus(-1, other);
  }

  private WorkCounters plus(int sign, WorkCounters other) {
    return new WorkCounters(
        solves + sign * other.solves,
        integerSolves + sign * other.integerSolves,
        fallbacks + sign * other.fallbacks,
        handovers + sign * other.handovers,
        bunched + sign * other.bunched,
        work + sign * other.work,
        seconds + sign * other.seconds);
  }
}
