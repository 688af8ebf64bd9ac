package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.study.SamplingSettings;
import picocli.CommandLine.Option;

/** The options that say how a plan is evaluated. */
final class SamplingOptions {
  private static final String MONTE_CARLO = "monte-carlo";
  private static final String LATIN_HYPERCUBE = "latin-hypercube";

  @Option(
      names = "--evaluation-samples",
      paramLabel = "K",
      converter = Converters.Size.class,
      description =
          "Scenarios on which a plan is evaluated (default: 20000). A model that has no more than these is evaluated exactly.")
  private int evaluationSamples = SamplingSettings.USUAL_EVALUATION_SAMPLES;

  @Option(
      names = "--sampling",
      paramLabel = "NAME",
      description = "monte-carlo (the default) or latin-hypercube.")
  private String scheme = MONTE_CARLO;

  SamplingSettings sampling(long seed, int samples, int replications) {
    boolean latin = scheme.equals(LATIN_HYPERCUBE) || scheme.equals("lhs");
    if (!latin && !scheme.equals(MONTE_CARLO)) {
      throw new BadInput(
          "--sampling " + scheme + " is unknown; choose " + MONTE_CARLO + " or " + LATIN_HYPERCUBE);
    }
    return new SamplingSettings(seed, samples, replications, evaluationSamples, latin);
  }
}
