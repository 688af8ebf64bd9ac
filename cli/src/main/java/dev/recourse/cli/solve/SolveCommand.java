package dev.recourse.cli.solve;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.report.ModelReport;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
public class SolveCommand extends ModelCommand {
  @Mixin private CheckpointOptions checkpoint = new CheckpointOptions();
  @Mixin private LocalRun localRun = new LocalRun();

  private record Solving(
      StudyRequest request, String method, String headline, CheckpointOptions checkpoint)
      implements LocalRun.Work {
    @Override
    public Optional<BackgroundJournal> journal(JobInput input, PrintWriter err) {
      return checkpoint.open(input, request, err);
    }

    @Override
    public Stream<OutputFile> files() {
      return checkpoint.files();
    }

    @Override
    public StudyResult run(Study study, boolean byScenario) {
      return study.solve(request, byScenario);
    }
  }

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toSolve();
  }

  @Override
  public void run() {
    solve(options());
  }

  final void solve(OptionValues options) {
    localRun.run(
        command(),
        warnings -> Job.toSolve(path(), options, warnings),
        (job, model, warnings) -> {
          SolutionMethod method = method(job, model, warnings);
          return new Solving(
              job.request(),
              method.name(),
              ModelReport.headline(model, job.request(), method),
              checkpoint);
        });
  }
}
