package dev.recourse.cli;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.ResultJson;
import dev.recourse.cli.report.Summary;
import dev.recourse.cli.report.Text;
import dev.recourse.cli.report.Timing;
import dev.recourse.master.jobs.Presenter;
import dev.recourse.stochastic.method.FormulationMethod;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import java.util.List;
import java.util.function.Consumer;

/** Words the service's jobs and answers as {@code solve} does its own. */
final class JobTexts implements Presenter {
  /** Returns how a request is met, to follow a model's headline. */
  static String purpose(StudyRequest request, SolutionMethod method) {
    if (request.sampling().isPresent() && method instanceof FormulationMethod) {
      return "choosing among plans with spare capacity";
    }
    String what =
        request
            .sampling()
            .map(
                plan ->
                    Text.count(plan.replications(), "sample")
                        + " of "
                        + Text.count(plan.samples(), "scenario")
                        + " ")
            .orElse("");
    return "solving " + what + "by " + method.name();
  }

  @Override
  public String describe(TwoStageModel model, StudyRequest request) {
    return ModelReport.headline(model) + "; " + purpose(request, request.methodFor(model));
  }

  @Override
  public void warnOfIdleOptions(
      TwoStageModel model, StudyRequest request, Consumer<String> warnings) {
    request.strategy().warnOfIdleOptions(request.solved(model), warnings);
  }

  @Override
  public String json(
      StudyResult answer, List<String> warnings, double seconds, double startupSeconds) {
    return ResultJson.of(answer, warnings, new Timing(seconds, startupSeconds));
  }

  @Override
  public String summary(
      StudyResult answer, List<String> warnings, double seconds, double startupSeconds) {
    return Text.warnings(warnings) + Summary.of(answer, new Timing(seconds, startupSeconds));
  }
}
