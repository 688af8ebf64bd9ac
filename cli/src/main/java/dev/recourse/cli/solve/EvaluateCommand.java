package dev.recourse.cli.solve;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.study.GivenPlanCheck;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code recourse evaluate}. */
@Command(
    name = "evaluate",
    footer = {
      "",
      "Example:",
      "  recourse evaluate examples/depots --solution plan.csv --scenario-csv costs.csv"
    },
    description = "Show what a given plan costs, and how that spreads over the scenarios.")
public final class EvaluateCommand extends ModelCommand {
  @CommandLine.Option(
      names = "--solution",
      paramLabel = "FILE",
      required = true,
      description = "The plan: a result as JSON, or a CSV of names and values.")
  private Path solution = Path.of("");

  @Mixin private ScenarioCsvOptions scenarios = new ScenarioCsvOptions();
  @Mixin private LocalRun localRun = new LocalRun(this, new CheckpointOptions(), scenarios);

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toEvaluate();
  }

  @Override
  public void run() {
    InputFile file = InputFile.read(solution);
    localRun.run(
        warnings -> Job.toEvaluate(path(), options(), warnings),
        (job, model, warnings) -> {
          Map<String, Double> values =
              PlanFile.read(file, model.core(), job.input().planFormat(model), warnings);
          SparseVector plan = GivenPlanCheck.of(model, values, file.name());
          SamplingSettings sampling = job.request().sampling().orElseThrow();
          return new LocalRun.Work(
              ModelReport.headline(model) + "; evaluating a plan",
              Study.EVALUATION,
              Optional.of(file.name()),
              study -> study.evaluate(plan, sampling, job.request().strategy().risk()));
        });
  }
}
