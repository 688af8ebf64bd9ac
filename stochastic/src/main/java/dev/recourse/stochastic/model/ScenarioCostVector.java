package dev.recourse.stochastic.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cost for each of some scenarios, as in a minimisation. An infeasible scenario costs infinity,
 * and an unbounded one minus that.
 */
public final class ScenarioCostVector {
  /** Probabilities that come this close to a level reach it. */
  private static final double REACH = 1e-10;

  private final double[] values;
  private final IntToDoubleFunction probability;
  private double @Nullable [] sorted;

  /** The probability of each sorted cost and of all below it. */
  private double[] cumulative = new double[0];

  /** Takes over {@code values}. The probabilities sum to one. */
  public ScenarioCostVector(double[] values, IntToDoubleFunction probability) {
    this.values = values;
    this.probability = probability;
  }

  public static ScenarioCostVector equallyLikely(double[] values) {
    return new ScenarioCostVector(values, scenario -> 1.0 / values.length);
  }

  public int size() {
    return values.length;
  }

  public double of(int scenario) {
    return values[scenario];
  }

  /** Returns whether every scenario is feasible, those of probability zero too. */
  public boolean isFeasible() {
    return Arrays.stream(values).allMatch(cost -> cost < Double.POSITIVE_INFINITY);
  }

  public double infeasibleShare() {
    return expect(cost -> cost == Double.POSITIVE_INFINITY ? 1 : 0);
  }

  /** Returns the costs given that the scenario is feasible, if that can happen. */
  public Optional<ScenarioCostVector> whereFeasible() {
    if (isFeasible()) {
      return Optional.of(this);
    }
    int[] kept =
        IntStream.range(0, values.length)
            .filter(scenario -> values[scenario] < Double.POSITIVE_INFINITY)
            .toArray();
    double share = Arrays.stream(kept).mapToDouble(probability).sum();
    return share == 0
        ? Optional.empty()
        : Optional.of(
            new ScenarioCostVector(
                Arrays.stream(kept).mapToDouble(scenario -> values[scenario]).toArray(),
                index -> probability.applyAsDouble(kept[index]) / share));
  }

  /** Returns the expectation of a function of the cost. */
  public double expect(DoubleUnaryOperator function) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            scenario -> {
              double weight = probability.applyAsDouble(scenario);
              return weight == 0 ? 0 : weight * function.applyAsDouble(values[scenario]);
            })
        .sum();
  }

  /** Returns the least cost that is not exceeded with a probability of {@code level}, above 0. */
  public double quantile(double level) {
    if (sorted == null) {
      sorted = values.clone();
      Arrays.sort(sorted);
      cumulative = new double[sorted.length];
      for (int scenario = 0; scenario < values.length; scenario++) {
        cumulative[Arrays.binarySearch(sorted, values[scenario])] +=
            probability.applyAsDouble(scenario);
      }
      for (int place = 1; place < cumulative.length; place++) {
        cumulative[place] += cumulative[place - 1];
      }
    }
    return sorted[SampledScenarios.firstReaching(cumulative, level - REACH)];
  }

  /** Returns the threshold at which the mean {@link Risk#score} is least. */
  public double threshold(Risk risk) {
    return risk.isNeutral() ? 0 : quantile(risk.level());
  }

  /** Returns the mix of mean and CVaR that {@code risk} asks for. */
  public double under(Risk risk) {
    if (!isFeasible()) {
      return Double.POSITIVE_INFINITY;
    }
    double threshold = threshold(risk);
    return threshold == Double.NEGATIVE_INFINITY && risk.weight() == 1
        ? threshold
        : expect(cost -> risk.score(cost, threshold));
  }

  /** Returns the costs with their signs changed. */
  public ScenarioCostVector negated() {
    return new ScenarioCostVector(
        Arrays.stream(values).map(cost -> 0.0 - cost).toArray(), probability);
  }
}
