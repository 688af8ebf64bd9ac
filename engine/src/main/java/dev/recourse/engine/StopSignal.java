package dev.recourse.engine;

/** Asks running work to stop soon. Any thread may read it, and once raised it stays raised. */
@FunctionalInterface
public interface StopSignal {
  /** The signal that is never raised. */
  StopSignal NEVER = () -> false;

  boolean isRaised();
}
