package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.stochastic.study.Sampling;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse saa}. */
@Command(
    name = "saa",
    description = "Find a plan from samples, and estimate how far from the best it can be.")
final class SaaCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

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
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private Session session = new Session();

  @Override
  public void run() {
    search.run(
        session,
        requireNonNull(spec),
        Optional.of(sampling.sampling(session.input.seed(), samples, replications)));
  }
}
