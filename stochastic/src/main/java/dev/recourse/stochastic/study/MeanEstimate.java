package dev.recourse.stochastic.study;

import dev.recourse.stochastic.model.Sense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * An estimate of an expectation.
 *
 * @param error its standard error: zero if it is exact, and NaN if one observation cannot tell
 * @param freedom the degrees of freedom of that error
 */
public record MeanEstimate(double value, double error, int freedom) {
  private static final double CONFIDENCE = 0.95;

  static MeanEstimate exact(double value) {
    return new MeanEstimate(value, 0, Integer.MAX_VALUE);
  }

  /** Returns the estimate from one or more independent observations. */
  static MeanEstimate of(int count, IntToDoubleFunction observation) {
    double[] observations = IntStream.range(0, count).mapToDouble(observation).toArray();
    double error =
        count < 2 ? Double.NaN : Math.sqrt(Variance.of(observations).getAsDouble() / count);
    return new MeanEstimate(
        Arrays.stream(observations).average().orElse(Double.NaN), error, count - 1);
  }

  /**
   * Returns how far the difference of two independent estimates may be too low, with a confidence
   * of 95%, by Welch's approximation.
   */
  static double margin(MeanEstimate one, MeanEstimate other) {
    double error = Math.hypot(one.error, other.error);
    if (!(error > 0) || Double.isInfinite(error)) {
      return error;
    }
    double freedom =
        1
            / (Math.pow(one.error / error, 4) / one.freedom
                + Math.pow(other.error / error, 4) / other.freedom);
    return error * TDistribution.of(freedom).inverseCumulativeProbability(CONFIDENCE);
  }

  /** Returns the difference from an independent estimate, with that one's degrees of freedom. */
  MeanEstimate minus(MeanEstimate other) {
    return new MeanEstimate(value - other.value, Math.hypot(error, other.error), other.freedom);
  }

  MeanEstimate oriented(Sense sense) {
    return new MeanEstimate(sense.orient(value), error, freedom);
  }

  Optional<MeanEstimate> ifFinite() {
    return Double.isFinite(value) ? Optional.of(this) : Optional.empty();
  }
}
