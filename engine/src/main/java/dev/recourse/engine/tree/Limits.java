package dev.recourse.engine.tree;

import dev.recourse.engine.StopSignal;

/**
 * When a search stops early.
 *
 * @param nodes the most nodes to take up
 * @param gap the relative gap at which the best solution counts as optimal
 * @param timeUp raised at the time limit
 * @param interrupted raised when the user asks to stop
 */
public record Limits(long nodes, double gap, StopSignal timeUp, StopSignal interrupted)
    implements StopSignal {
  /** Search to the end. */
  public static final Limits NONE =
      new Limits(Long.MAX_VALUE, 0, StopSignal.NEVER, StopSignal.NEVER);

  @Override
  public boolean isRaised() {
    return interrupted.isRaised() || timeUp.isRaised();
  }

  /** Returns why {@link #isRaised} is true. */
  public StopReason raisedReason() {
    return interrupted.isRaised() ? StopReason.INTERRUPTED : StopReason.TIME_LIMIT;
  }
}
