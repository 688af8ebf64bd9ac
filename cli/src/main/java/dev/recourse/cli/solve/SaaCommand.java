package dev.recourse.cli.solve;

import dev.recourse.job.JobOptions;
import dev.recourse.stochastic.option.Option;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code recourse saa}. */
@Command(
    name = "saa",
    footer = {
      "",
      "Example:",
      "  recourse saa examples/sights.csv --budget 10 --samples 500 --replications 10"
    },
    description = "Find a plan from samples, and estimate how far from the best it can be.")
public final class SaaCommand extends SolveCommand {
  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toSample();
  }

  @Override
  public void run() {
    solve(options().with(JobOptions.SAA, true));
  }
}
