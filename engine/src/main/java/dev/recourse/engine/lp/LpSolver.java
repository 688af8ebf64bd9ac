package dev.recourse.engine.lp;

import dev.recourse.engine.StopSignal;

/**
 * Solves one {@link LpModel} again and again as it is edited, each time from the last basis.
 *
 * <p>Answers describe the last solve, and stay readable while only bounds are edited. A solver is
 * for one thread at a time.
 */
public interface LpSolver extends LpAnswer, AutoCloseable {
  /** How many pivots are made between looks at a stop signal. */
  int PIVOTS_BETWEEN_CHECKS = 2000;

  /** Returns the model, through which all edits are made. */
  LpModel model();

  /** Solves to the end. */
  default LpStatus solve() {
    return solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
  }

  /** Solves, and returns {@code ITERATION_LIMIT} only if {@code stop} is raised first. */
  default LpStatus solve(double cutoff, StopSignal stop) {
    LpStatus status;
    do {
      status = solve(cutoff, PIVOTS_BETWEEN_CHECKS);
    } while (status == LpStatus.ITERATION_LIMIT && !stop.isRaised());
    return status;
  }

  /**
   * Solves, and may stop once the optimum is proven to be above {@code cutoff}.
   *
   * @throws dev.recourse.engine.NumericalFailure if no answer could be established
   */
  LpStatus solve(double cutoff, int iterationLimit);

  Basis basis();

  /** Starts the next solve from {@code basis}, which is repaired if it is singular. */
  void setBasis(Basis basis);

  /** Says that a new basis is about to be set, so edits until then need not keep the old one. */
  default void forgetBasis() {}

  /** Returns the pivots made so far, over all solves. */
  long iterations();

  /**
   * Returns the effort of all solves so far, in units of very roughly a nanosecond. It is counted
   * from pivots and the LP's size, so unlike a clock it is the same on every run and may steer a
   * search. Every solve adds to it, even one with no pivot.
   */
  long work();

  /** Returns how many solves went to a second back end because the first had no verified answer. */
  default long fallbacks() {
    return 0;
  }

  @Override
  void close();
}
