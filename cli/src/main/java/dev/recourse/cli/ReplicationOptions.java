package dev.recourse.cli;

import dev.recourse.stochastic.study.SamplingSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of sample average approximation. */
final class ReplicationOptions {
  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = Converters.Size.class,
      description = "Scenarios in each replication (default: 1000).")
  private int samples = SamplingSettings.USUAL_SAMPLES;

  @Option(
      names = "--replications",
      paramLabel = "M",
      converter = Converters.Size.class,
      description = "Independent samples to solve (default: 10).")
  private int replications = SamplingSettings.USUAL_REPLICATIONS;

  @Mixin private SamplingOptions sampling = new SamplingOptions();

  SamplingSettings sampling(long seed) {
    return sampling.sampling(seed, samples, replications);
  }
}
