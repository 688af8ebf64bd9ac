package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code recourse solve}. */
@Command(
    name = "solve",
    footer = {
      "",
      "Examples:",
      "  recourse solve examples/depots --time-limit 5m --report report.html",
      "  recourse solve model.mps --first-stage 'open_*' --scenario-table demand.csv",
      "  recourse solve examples/depots --kafka embedded --workers 2"
    },
    description = "Solve a model to proven optimality.")
final class SolveCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private CheckpointOptions checkpoint = new CheckpointOptions();
  @Mixin private Session session = new Session();

  @Override
  public void run() {
    search.run(session, checkpoint, requireNonNull(spec), Optional.empty());
  }
}
