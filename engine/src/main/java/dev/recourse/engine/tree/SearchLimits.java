package dev.recourse.engine.tree;

import dev.recourse.engine.StopSignal;
import java.util.function.DoubleSupplier;

/**
 * When a search stops early.
 *
 * @param nodes the most nodes to take up
 * @param gap the relative gap at which the best solution counts as optimal
 * @param secondsLeft the time until the time limit, or infinity
 * @param interrupted raised when the user asks to stop
 */
public record SearchLimits(
    long nodes, double gap, DoubleSupplier secondsLeft, StopSignal interrupted)
    implements StopSignal {
  /** Search to the end. */
  public static final SearchLimits NONE =
      new SearchLimits(Long.MAX_VALUE, 0, () -> Double.POSITIVE_INFINITY, StopSignal.NEVER);

  /** Returns the limits with another limit on nodes. */
  public SearchLimits withNodes(long mostNodes) {
    return new SearchLimits(mostNodes, gap, secondsLeft, interrupted);
  }

  /** Returns the limits with another signal for interruption. */
  public SearchLimits withInterruption(StopSignal signal) {
    return new SearchLimits(nodes, gap, secondsLeft, signal);
  }

  @Override
  public boolean isRaised() {
    return interrupted.isRaised() || secondsLeft.getAsDouble() <= 0;
  }

  /** Returns why {@link #isRaised} is true. */
  public StopReason raisedReason() {
    return interrupted.isRaised() ? StopReason.INTERRUPTED : StopReason.TIME_LIMIT;
  }
}
