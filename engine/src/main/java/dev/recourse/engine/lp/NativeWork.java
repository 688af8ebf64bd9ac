package dev.recourse.engine.lp;

/**
 * Estimates the effort of a native solver from the counts that it reports, in the units of {@link
 * LpSolver#work}.
 *
 * <p>The weights are nanoseconds of CPU time, fitted to HiGHS on LPs of 5 to 6,000 rows, both
 * sparse and dense. They are right to within a factor of about two for an LP, and five for a MIP.
 */
public final class NativeWork {
  /** Presolve and the root's cuts and heuristics cost as much as this many solves of the LP. */
  private static final int SOLVES_PER_MIP_SETUP = 100;

  /** A MIP solver spends only about a fifth of its time on the pivots that it reports. */
  private static final int MIP_PIVOT_FACTOR = 5;

  private NativeWork() {}

  /** Returns the effort of one solve of an LP, with the check of its answer. */
  public static long ofLp(LpModel model, long pivots) {
    return of(model, 1, pivots);
  }

  /** Returns the effort of a branch-and-cut search. */
  public static long ofMip(LpModel model, long nodes, long pivots) {
    return of(model, SOLVES_PER_MIP_SETUP + nodes, MIP_PIVOT_FACTOR * pivots);
  }

  /** Returns the effort of the root of such a search, which takes a pivot for every other row. */
  public static long ofRoot(long rows, long columns, long nonZeros) {
    return of(rows + columns, nonZeros, SOLVES_PER_MIP_SETUP, MIP_PIVOT_FACTOR * rows / 2);
  }

  private static long of(LpModel model, long solves, long pivots) {
    long nonZeros = 0;
    for (int row = 0; row < model.rows(); row++) {
      nonZeros += model.entries(row);
    }
    return of((long) model.rows() + model.columns(), nonZeros, solves, pivots);
  }

  private static long of(long variables, long nonZeros, long solves, long pivots) {
    long perSolve = 30_000 + 130 * variables + 20 * nonZeros;
    long perPivot = 17_000 + nonZeros;
    return solves * perSolve + pivots * perPivot;
  }
}
