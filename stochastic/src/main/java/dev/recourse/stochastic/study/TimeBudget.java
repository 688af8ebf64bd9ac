package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;

/** Shares a run's time out among its parts. */
record TimeBudget(SearchLimits limits) {
  double secondsLeft() {
    return limits.secondsLeft().getAsDouble();
  }

  /** Returns the budget that ends when a share of the time now left is gone. */
  TimeBudget part(double share) {
    double left = secondsLeft();
    double kept = Double.isInfinite(left) ? 0 : (1 - share) * Math.max(left, 0);
    return new TimeBudget(
        new SearchLimits(
            limits.nodes(), limits.gap(), () -> secondsLeft() - kept, limits.interrupted()));
  }

  /** Returns the signal that the budget has ended, but not before some seconds from now. */
  StopSignal withGrace(double seconds) {
    long start = System.nanoTime();
    return () -> limits.isRaised() && (System.nanoTime() - start) / 1e9 >= seconds;
  }
}
