package dev.recourse.api;

import dev.recourse.stochastic.solve.Standing;
import java.time.Duration;
import java.util.OptionalDouble;

/** Where a solve stands. */
public final class Progress {
  private final Standing standing;
  private final Duration elapsed;

  Progress(Standing standing, Duration elapsed) {
    this.standing = standing;
    this.elapsed = elapsed;
  }

  /** Returns the value of the best plan so far. */
  public OptionalDouble objective() {
    return standing.objective();
  }

  /** Returns the bound on the optimum, which is an estimate when sampling. */
  public OptionalDouble bound() {
    return standing.bound();
  }

  /** Returns their distance as a share of the objective. */
  public OptionalDouble gap() {
    return standing.gap();
  }

  public long nodes() {
    return standing.nodes();
  }

  public Duration elapsed() {
    return elapsed;
  }
}
