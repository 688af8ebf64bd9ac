package dev.recourse.api;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.time.Duration;
import java.util.OptionalDouble;

/** Where a solve stands. */
public final class Progress {
  private final BoundsSnapshot snapshot;
  private final Duration elapsed;

  Progress(BoundsSnapshot snapshot, Duration elapsed) {
    this.snapshot = snapshot;
    this.elapsed = elapsed;
  }

  /** Returns the value of the best plan so far. */
  public OptionalDouble objective() {
    return snapshot.objective();
  }

  /** Returns the bound on the optimum, which is an estimate when sampling. */
  public OptionalDouble bound() {
    return snapshot.bound();
  }

  /** Returns their distance as a share of the objective. */
  public OptionalDouble gap() {
    return snapshot.gap();
  }

  public long nodes() {
    return snapshot.nodes();
  }

  public Duration elapsed() {
    return elapsed;
  }
}
