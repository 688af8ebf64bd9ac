package dev.recourse.stochastic.study;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How far the values of a sampled run can be trusted.
 *
 * @param replications those that answered, in order
 * @param gapLimit with a confidence of 95%, the plan is at most this far from the optimum, in the
 *     objective's units
 */
public record SaaEstimate(
    SamplingSettings sampling,
    List<Replication> replications,
    OptionalDouble boundError,
    OptionalDouble gapLimit) {
  /** Returns the gap limit as a share of the objective. */
  public OptionalDouble gapLimitAsShareOf(OptionalDouble objective) {
    double limit = gapLimit.orElse(Double.NaN);
    return BoundsSnapshot.ifFinite(limit == 0 ? 0 : limit / Math.abs(objective.orElse(Double.NaN)));
  }
}
