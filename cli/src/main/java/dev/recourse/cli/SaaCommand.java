package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code recourse saa}. */
@Command(
    name = "saa",
    footer = {
      "",
      "Example:",
      "  recourse saa examples/sights.csv --budget 10 --samples 500 --replications 10"
    },
    description = "Find a plan from samples, and estimate how far from the best it can be.")
final class SaaCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Mixin private ReplicationOptions replications = new ReplicationOptions();
  @Mixin private CheckpointOptions checkpoint = new CheckpointOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private Session session = new Session();

  @Override
  public void run() {
    search.run(
        session,
        checkpoint,
        requireNonNull(spec),
        Optional.of(replications.sampling(session.input.seed())));
  }
}
