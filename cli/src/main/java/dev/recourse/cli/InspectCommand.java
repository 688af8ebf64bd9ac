package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code recourse inspect}. */
@Command(
    name = "inspect",
    footer = {"", "Example:", "  recourse inspect examples/depots"},
    description = "Show a model's sizes, what is random, and how it would be solved.")
final class InspectCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private InputOptions input = new InputOptions();

  @Override
  public void run() {
    Warnings warnings = new Warnings();
    TwoStageModel model = input.model(warnings);
    Optional<CoefficientRanges> ranges = CoefficientRanges.of(model);
    ranges.ifPresent(measured -> measured.warn(warnings));
    requireNonNull(spec)
        .commandLine()
        .getOut()
        .print(ModelReport.of(model, ranges, warnings.list()));
  }
}
