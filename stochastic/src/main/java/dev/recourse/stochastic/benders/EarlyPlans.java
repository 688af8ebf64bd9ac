package dev.recourse.stochastic.benders;

import java.util.function.DoubleSupplier;

/**
 * Decides when to solve the most promising candidate exactly ahead of need. The proof does not need
 * that, but a run that is stopped has no plan without it.
 */
final class EarlyPlans {
  /** The first plan is due after this much of the workers' time. */
  private static final double FIRST_AFTER_SECONDS = 10;

  /** Later ones are due while exact evaluations have had less than this share of that time. */
  private static final double EXACT_SHARE = 0.15;

  /** Under a time limit, the first is due when this share of it is gone. */
  private static final double FIRST_AT_SHARE = 0.2;

  /** And every better one, from this share on. */
  private static final double ALL_AT_SHARE = 0.7;

  private final Dispatcher dispatcher;
  private final DoubleSupplier secondsLeft;
  private final double secondsAllowed;

  EarlyPlans(Dispatcher dispatcher, DoubleSupplier secondsLeft) {
    this.dispatcher = dispatcher;
    this.secondsLeft = secondsLeft;
    secondsAllowed = secondsLeft.getAsDouble();
  }

  boolean areDue(boolean hasPlan) {
    double work = dispatcher.effort().seconds();
    boolean affordable =
        work >= FIRST_AFTER_SECONDS && dispatcher.exactSeconds() <= EXACT_SHARE * work;
    boolean late =
        secondsLeft.getAsDouble()
            < (1 - (hasPlan ? ALL_AT_SHARE : FIRST_AT_SHARE)) * secondsAllowed;
    return (affordable || late) && !dispatcher.isSolvingExactly();
  }
}
