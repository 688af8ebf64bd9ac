package dev.recourse.cli.solve;

import dev.recourse.cli.output.OutputFile;
import dev.recourse.engine.StopSignal;
import dev.recourse.report.CsvTables;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have an evaluation written scenario by scenario. */
final class ScenarioCsvOptions {
  private static final String COSTS = "--scenario-csv";
  private static final String DECISIONS = "--recourse-csv";

  @Option(
      names = COSTS,
      paramLabel = "FILE",
      description = "Also write the plan's total value in each scenario.")
  private @Nullable Path costs;

  @Option(
      names = DECISIONS,
      paramLabel = "FILE",
      description = "Also write the second-stage decisions in each scenario.")
  private @Nullable Path decisions;

  Stream<OutputFile> files() {
    return Stream.concat(
        OutputFile.ifNamed(COSTS, costs), OutputFile.ifNamed(DECISIONS, decisions));
  }

  void check(TwoStageModel model) {
    if (decisions != null && model.oracle().filter(oracle -> !oracle.isWritten()).isPresent()) {
      throw new BadInput(
          DECISIONS + " needs second-stage variables, and this model's recourse is a function");
    }
  }

  void write(Optional<ScenarioValues> values, StopSignal signals, PrintWriter err) {
    if (values.isEmpty()) {
      files().forEach(file -> skip(file, err));
      return;
    }
    OutputFile.ifNamed(COSTS, costs)
        .forEach(file -> file.save(out -> CsvTables.costs(values.get(), out)));
    OutputFile.ifNamed(DECISIONS, decisions)
        .forEach(
            file -> {
              try {
                file.save(out -> CsvTables.decisions(values.get(), signals, out));
              } catch (CancellationException stopped) {
                skip(file, err);
              }
            });
  }

  private static void skip(OutputFile file, PrintWriter err) {
    err.println(
        "warning: the run was stopped, so "
            + DisplayText.printable(file.path().toString())
            + " is not written");
  }
}
