package dev.recourse.cli;

import dev.recourse.stochastic.study.Sampling;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of sample average approximation. */
final class ReplicationOptions {
  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = Converters.Size.class,
      description = "Scenarios in each replication (default: 1000).")
  private int samples = Sampling.USUAL_SAMPLES;

  @Option(
      names = "--replications",
      paramLabel = "M",
      converter = Converters.Size.class,
      description = "Independent samples to solve (default: 10).")
  private int replications = Sampling.USUAL_REPLICATIONS;

  @Mixin private SamplingOptions sampling = new SamplingOptions();

  Sampling sampling(long seed) {
    return sampling.sampling(seed, samples, replications);
  }
}
