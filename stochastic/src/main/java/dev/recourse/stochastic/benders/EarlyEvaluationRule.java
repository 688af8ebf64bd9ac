package dev.recourse.stochastic.benders;

import dev.recourse.stochastic.decomposition.TaskDispatcher;
import java.util.function.DoubleSupplier;

/**
 * Decides how much of the most promising candidate to solve exactly ahead of need. The proof does
 * not need that, but a run that is stopped has no plan without it. So this rule looks at the clock,
 * but only if the user has set a time limit.
 */
final class EarlyEvaluationRule {
  /** The share of the workers' work that exact evaluations may have had for more to start. */
  private static final double EXACT_SHARE = 0.08;

  /** With no useful plan after this much work, about half a minute, getting one comes first. */
  private static final long FIRST_AFTER_WORK = 30_000_000_000L;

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
  int groupsDue(double incumbent, double promised, long masterWork) {
    if (dispatcher.isSolvingExactly()) {
      return 0;
    }
    boolean useful = incumbent - promised < POOR_EXCESS * Math.abs(promised);
    boolean overdue = !useful && masterWork + dispatcher.workPerThread() > FIRST_AFTER_WORK;
    double share =
        useful ? ALL_AT_SHARE : Double.isFinite(incumbent) ? USEFUL_AT_SHARE : FIRST_AT_SHARE;
    if (overdue || secondsLeft.getAsDouble() < (1 - share) * secondsAllowed) {
      return Integer.MAX_VALUE;
    }
    return (double) dispatcher.exactWork() <= EXACT_SHARE * (double) dispatcher.effort().work()
        ? 1
        : 0;
  }
}
