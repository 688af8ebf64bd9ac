package dev.recourse.stochastic.benders;

import dev.recourse.stochastic.decomposition.TaskDispatcher;
import java.util.function.DoubleSupplier;

/**
 * Decides how much of the most promising candidate to solve exactly ahead of need. The proof does
 * not need that, but a run that is stopped has no plan without it.
 */
final class EarlyEvaluationRule {
  /** The share of the workers' time that exact evaluations may have had for more to start. */
  private static final double EXACT_SHARE = 0.08;

  /** With no useful plan after this long, getting one comes first. */
  private static final double FIRST_AFTER_SECONDS = 30;

  /** With no plan at all, it comes first once this share of a time limit is gone. */
  private static final double FIRST_AT_SHARE = 0.2;

  /** With a poor one it waits until this share, since the earliest candidates are poor too. */
  private static final double USEFUL_AT_SHARE = 0.45;

  /** From this share on, every better plan comes first. */
  private static final double ALL_AT_SHARE = 0.7;

  /** A plan this far behind the most promising candidate, such as doing nothing, is poor. */
  private static final double POOR_EXCESS = 0.5;

  private final TaskDispatcher dispatcher;
  private final DoubleSupplier secondsLeft;
  private final double secondsAllowed;
  private final long start = System.nanoTime();

  EarlyEvaluationRule(TaskDispatcher dispatcher, DoubleSupplier secondsLeft) {
    this.dispatcher = dispatcher;
    this.secondsLeft = secondsLeft;
    secondsAllowed = secondsLeft.getAsDouble();
  }

  /**
   * Returns how many groups to solve exactly now.
   *
   * @param incumbent the cost of the best plan, or infinity
   * @param promised the bound of the most promising candidate
   */
  int groupsDue(double incumbent, double promised) {
    if (dispatcher.isSolvingExactly()) {
      return 0;
    }
    boolean useful = incumbent - promised < POOR_EXCESS * Math.abs(promised);
    boolean overdue = !useful && (System.nanoTime() - start) / 1e9 > FIRST_AFTER_SECONDS;
    double share =
        useful ? ALL_AT_SHARE : Double.isFinite(incumbent) ? USEFUL_AT_SHARE : FIRST_AT_SHARE;
    if (overdue || secondsLeft.getAsDouble() < (1 - share) * secondsAllowed) {
      return Integer.MAX_VALUE;
    }
    return dispatcher.exactSeconds() <= EXACT_SHARE * dispatcher.effort().seconds() ? 1 : 0;
  }
}
