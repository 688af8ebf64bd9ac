package dev.recourse.cli.solve;

import dev.recourse.cli.output.OutputFile;
import dev.recourse.engine.StopSignal;
import dev.recourse.report.CsvTables;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.ScenarioValues;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that write a plan's cost and recourse in each scenario as CSV. */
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

  void write(Optional<ScenarioValues> values, StopSignal stop, Consumer<String> warnings) {
    for (OutputFile file : files().toList()) {
      try {
        ScenarioValues all = values.orElseThrow(CancellationException::new);
        boolean ofCosts = file.option().equals(COSTS);
        file.save(
            ofCosts
                ? out -> CsvTables.costs(all, out)
                : out -> CsvTables.decisions(all, stop, out));
      } catch (CancellationException stopped) {
        warnings.accept("the run was stopped, so " + file.path() + " is not written");
      }
    }
  }
}
