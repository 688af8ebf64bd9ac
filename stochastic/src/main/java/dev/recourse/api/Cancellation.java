package dev.recourse.api;

/** Stops a solve from another thread, or from its listener. The solve returns what it has found. */
public final class Cancellation {
  private volatile boolean cancelled;

  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled;
  }
}
