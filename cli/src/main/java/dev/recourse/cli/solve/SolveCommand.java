package dev.recourse.cli.solve;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.study.StudyRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
  @Mixin private LocalRun localRun = new LocalRun(this, checkpoint, new ScenarioCsvOptions());

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toSolve();
  }

  @Override
  public void run() {
    solve(options());
  }

  final void solve(OptionValues options) {
    localRun.run(warnings -> Job.toSolve(path(), options, warnings), this::prepare);
  }

  private LocalRun.Work prepare(Job job, TwoStageModel model, Consumer<String> warnings) {
    SolutionMethod method = method(job, model, warnings);
    StudyRequest request = PlanFile.requestOf(job, model, warnings);
    return new LocalRun.Work(
        ModelReport.headline(model, job.request(), method),
        method.name(),
        Optional.empty(),
        study -> study.solve(request, localRun.needsScenarioCosts()));
  }
}
