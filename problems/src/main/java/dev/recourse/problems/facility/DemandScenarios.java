package dev.recourse.problems.facility;

import dev.recourse.stochastic.input.BadInput;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Equally likely scenarios of independent normal demands, cut off at zero. Each customer's standard
 * deviation is a share of its mean, drawn once from a range. A scenario depends on the seed and its
 * own number alone, so a larger sample extends a smaller one.
 */
record DemandScenarios(int scenarios, double leastSpread, double mostSpread, long seed) {
  /** The most demands over all scenarios. */
  private static final long MOST_DEMANDS = 10_000_000;

  /** Returns the demands by scenario and customer. */
  double[][] around(double[] means) {
    if ((long) scenarios * means.length > MOST_DEMANDS) {
      throw new BadInput("scenarios times customers is limited to " + MOST_DEMANDS);
    }
    UniformRandomProvider seeds = RandomSource.SPLIT_MIX_64.create(seed);
    double[] spreads =
        seeds
            .doubles(means.length)
            .map(share -> leastSpread + share * (mostSpread - leastSpread))
            .toArray();
    double[][] demands = new double[scenarios][means.length];
    for (double[] scenario : demands) {
      NormalizedGaussianSampler normal =
          ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create(seeds.nextLong()));
      for (int customer = 0; customer < means.length; customer++) {
        scenario[customer] =
            Math.max(0, means[customer] * (1 + spreads[customer] * normal.sample()));
      }
    }
    return demands;
  }
}
