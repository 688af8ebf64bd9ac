package dev.recourse.report;

import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.study.StudyResult;
import java.util.List;
import java.util.Optional;

/**
 * A finished run, with all that its JSON and its summary are made from.
 *
 * @param planFormat how the model's family shows plans
 */
public record RunReport(
    TwoStageModel model,
    PlanFormat planFormat,
    StudyResult answer,
    List<String> warnings,
    RunTiming timing) {
  public String json() {
    return ResultJson.of(this);
  }

  /**
   * Returns the text for people. It leaves the warnings out, since they are printed as they come.
   */
  public String summary() {
    return ResultSummary.of(this);
  }

  /** Returns what the family says of the plan, if there is one. */
  ResultPart planPart() {
    return answer
        .plan()
        .map(
            plan ->
                answer
                    .values()
                    .map(
                        costed ->
                            planFormat.describe(plan, costed.model().distribution(), costed.size()))
                    .orElseGet(() -> planFormat.describe(plan)))
        .orElse(ResultPart.NONE);
  }

  Optional<String> whyInfeasible() {
    return model.formulation().flatMap(Formulation::whyInfeasible);
  }
}
