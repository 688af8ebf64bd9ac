package dev.recourse.stochastic.study;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.model.Sense;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a plan's value spreads over the scenarios, in the model's own sense.
 *
 * @param exact whether these are all the scenarios, and not a sample
 * @param spread over the scenarios in which the plan is feasible, if there are any
 */
public record CostDistribution(
    int scenarios, boolean exact, double infeasibleShare, Optional<Spread> spread) {
  /** The level at which CVaR is reported if the user names none. */
  public static final double USUAL_LEVEL = 0.95;

  private static final double[] QUANTILES = {0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99};

  /**
   * The figures of a distribution. An unbounded scenario makes some of them infinite.
   *
   * @param quantiles by level: the least value that is not exceeded with that probability
   * @param cvar the mean of the worst values beyond {@code cvarLevel}
   */
  public record Spread(
      MeanEstimate mean,
      double deviation,
      Map<Double, Double> quantiles,
      double cvarLevel,
      double cvar) {}

  static CostDistribution of(CostSample costSample, Sense sense, Risk risk) {
    ScenarioCostVector costs = costSample.costs();
    double level = risk.equals(Risk.NEUTRAL) ? USUAL_LEVEL : risk.level();
    Optional<Spread> spread =
        costs.whereFeasible().map(feasible -> spread(feasible, costSample, sense, level));
    return new CostDistribution(
        costs.size(), costSample.sample().isEmpty(), costs.infeasibleShare(), spread);
  }

  private static Spread spread(
      ScenarioCostVector feasible, CostSample all, Sense sense, double level) {
    // Without its infeasible scenarios a Latin hypercube is not whole, so they count one by one.
    MeanEstimate mean =
        all.costs().isFeasible() || all.sample().isEmpty()
            ? new CostSample(feasible, all.sample()).objective(Risk.NEUTRAL)
            : MeanEstimate.of(feasible.size(), feasible::of);
    ScenarioCostVector values = sense == Sense.MIN ? feasible : feasible.negated();
    Map<Double, Double> quantiles = new TreeMap<>();
    Arrays.stream(QUANTILES).forEach(share -> quantiles.put(share, values.quantile(share)));
    return new Spread(
        mean.oriented(sense),
        Math.sqrt(feasible.expect(cost -> Math.pow(cost - mean.value(), 2))),
        quantiles,
        level,
        sense.orient(feasible.under(new Risk(level, 1))));
  }
}
