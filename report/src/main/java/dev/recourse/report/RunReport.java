package dev.recourse.report;

import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.study.ScenarioValues;
import dev.recourse.stochastic.study.StudyResult;
import java.util.List;
import java.util.Optional;

/**
 * A finished run, with all that its JSON and its summary are made from.
 *
 * @param planFormat how the model's family shows plans
 * @param planPart what it says of the plan, which may take a pass over the scenarios to work out
 */
public record RunReport(
    TwoStageModel model,
    PlanFormat planFormat,
    StudyResult findings,
    List<String> warnings,
    RunTiming timing,
    ResultPart planPart) {
  public RunReport(
      TwoStageModel model,
      PlanFormat planFormat,
      StudyResult findings,
      List<String> warnings,
      RunTiming timing) {
    this(model, planFormat, findings, warnings, timing, describePlan(planFormat, findings));
  }

  public String json() {
    return ResultJson.of(this);
  }

  /** Returns the text for people, without the warnings, which are printed as they come. */
  public String summary() {
    return ResultSummary.of(this);
  }

  /** Returns what the family says of the plan, if there is one. */
  private static ResultPart describePlan(PlanFormat planFormat, StudyResult findings) {
    if (findings.plan().isEmpty() || findings.values().isEmpty()) {
      return findings.plan().map(planFormat::describe).orElse(ResultPart.NONE);
    }
    ScenarioValues costed = findings.values().get();
    return planFormat.describe(findings.plan().get(), costed.model().distribution(), costed.size());
  }

  Optional<String> whyInfeasible() {
    return model.formulation().flatMap(Formulation::whyInfeasible);
  }
}
