package dev.recourse.cli.solve;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.study.GivenPlanCheck;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
  private record Evaluating(
      SparseVector plan,
      StudyRequest request,
      String headline,
      String planFile,
      ScenarioCsvOptions scenarios)
      implements LocalRun.Work {

    @Override
    public String method() {
      return Study.EVALUATION;
    }

    @Override
    public Stream<OutputFile> files() {
      return scenarios.files();
    }

    @Override
    public Stream<String> inputs() {
      return Stream.of(planFile);
    }

    @Override
    public StudyResult run(Study study, boolean byScenario) {
      return study.evaluate(plan, request.sampling().orElseThrow(), request.strategy().risk());
    }

    @Override
    public void finish(StudyResult answer, StopSignal signals, PrintWriter err) {
      scenarios.write(answer.values(), signals, err);
    }
  }

  @CommandLine.Option(
      names = "--solution",
      paramLabel = "FILE",
      required = true,
      description = "The plan: a result as JSON, or a CSV of names and values.")
  private Path solution = Path.of("");

  @Mixin private ScenarioCsvOptions scenarios = new ScenarioCsvOptions();
  @Mixin private LocalRun localRun = new LocalRun();

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toEvaluate();
  }

  @Override
  public void run() {
    InputFile file = InputFile.read(solution);
    localRun.run(
        command(),
        warnings -> Job.toEvaluate(path(), options(), warnings),
        (job, model, warnings) -> {
          scenarios.check(model);
          Map<String, Double> values =
              PlanFile.read(file, model.core(), job.input().planFormat(model), warnings);
          return new Evaluating(
              GivenPlanCheck.of(model, values, file.name()),
              job.request(),
              ModelReport.headline(model) + "; evaluating a plan",
              file.name(),
              scenarios);
        });
  }
}
