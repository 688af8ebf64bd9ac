package dev.recourse.cli.model;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.job.JobOptions;
import dev.recourse.report.ModelReport;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

/** {@code recourse inspect}. */
@Command(
    name = "inspect",
    footer = {"", "Example:", "  recourse inspect examples/depots"},
    description = "Show a model's sizes, what is random, and how it would be solved.")
public final class InspectCommand extends ModelCommand {
  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toRead();
  }

  @Override
  public void run() {
    Warnings warnings = new Warnings();
    TwoStageModel model = input(warnings).read(warnings);
    Optional<CoefficientRanges> ranges = CoefficientRanges.of(model);
    ranges.ifPresent(measured -> measured.warn(warnings));
    out().print(ModelReport.of(model, ranges, warnings.list()));
  }
}
