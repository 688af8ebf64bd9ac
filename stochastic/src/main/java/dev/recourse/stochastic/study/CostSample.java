package dev.recourse.stochastic.study;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.ScenarioCostVector;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A plan's total costs, in every scenario or in the first ones of a sample.
 *
 * @param sample none if they are exact
 */
record CostSample(ScenarioCostVector costs, Optional<SampleKey> sample) {
  /**
   * Keeps the whole batches among the first costs of a sample. A standard error needs two costs.
   */
  static Optional<CostSample> of(double[] first, SampleKey sample) {
    int whole = wholeBatches(sample, first.length);
    double[] kept = whole < 2 ? first : Arrays.copyOf(first, sample.first(whole));
    return kept.length < 2
        ? Optional.empty()
        : Optional.of(new CostSample(ScenarioCostVector.equallyLikely(kept), Optional.of(sample)));
  }

  boolean isComplete() {
    return sample.map(drawn -> drawn.size() == costs.size()).orElse(true);
  }

  /** Returns the objective, with CVaR's threshold taken from these same costs. */
  MeanEstimate objective(Risk risk) {
    return sample.isEmpty()
        ? MeanEstimate.exact(costs.under(risk))
        : objective(risk, costs.threshold(risk));
  }

  /** Returns the objective at a threshold. One from other scenarios can only overstate it. */
  MeanEstimate objective(Risk risk, double threshold) {
    return sample.isEmpty()
        ? objective(risk)
        : mean(costs.size(), scenario -> risk.score(costs.of(scenario), threshold));
  }

  /** Returns how much more this plan costs than another, on the scenarios that both have had. */
  MeanEstimate excessOver(CostSample other, Risk risk) {
    if (sample.isEmpty()) {
      return MeanEstimate.exact(costs.under(risk) - other.costs.under(risk));
    }
    double own = costs.threshold(risk);
    double others = other.costs.threshold(risk);
    return mean(
        Math.min(costs.size(), other.costs.size()),
        scenario ->
            risk.score(costs.of(scenario), own) - risk.score(other.costs.of(scenario), others));
  }

  /**
   * Takes the standard error from the means of whole Latin hypercubes. With fewer than two of those
   * the scenarios count as independent, which overstates the error or understates it by very
   * little.
   */
  private MeanEstimate mean(int scenarios, IntToDoubleFunction values) {
    SampleKey drawn = sample.orElseThrow();
    int whole = wholeBatches(drawn, scenarios);
    MeanEstimate pooled = MeanEstimate.of(scenarios, values);
    if (whole < 2) {
      return pooled;
    }
    IntFunction<IntStream> members =
        batch -> IntStream.range(drawn.first(batch), drawn.first(batch + 1));
    MeanEstimate batched =
        MeanEstimate.of(
            whole, batch -> members.apply(batch).mapToDouble(values).average().orElseThrow());
    return new MeanEstimate(pooled.value(), batched.error(), batched.freedom());
  }

  private static int wholeBatches(SampleKey sample, int scenarios) {
    return (int)
        IntStream.rangeClosed(1, sample.batches())
            .filter(batch -> sample.first(batch) <= scenarios)
            .count();
  }
}
