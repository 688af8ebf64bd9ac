package dev.recourse.stochastic.study;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.SolveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks and costs the plan that a user gives to start from, and says what came of it. */
final class StartingPlan {
  /** The seconds that workers get to join once time is up. With none, the plan cannot be costed. */
  private static final double JOINING_SECONDS = 5;

  private final StudyTasks tasks;
  private final TwoStageModel model;
  private final List<String> warnings = new ArrayList<>();

  /** The plan, if there is one and the first stage allows it. */
  private Optional<SparseVector> plan = Optional.empty();

  private OptionalDouble objective = OptionalDouble.empty();

  StartingPlan(StudyTasks tasks, Optional<Map<String, Double>> values) {
    this.tasks = tasks;
    model = tasks.model;
    values.ifPresent(this::check);
  }

  Optional<SparseVector> plan() {
    return plan;
  }

  /**
   * Returns the plan with its exact cost, if it is feasible. Under CVaR its values end with the
   * best threshold. The costing may outlast the time limit, so that no result is worse than this
   * plan.
   */
  Optional<FeasibleSolution> costed(Risk risk, TimeBudget budget) {
    StopSignal late = budget.withGrace(JOINING_SECONDS);
    StopSignal stop =
        () ->
            budget.limits().interrupted().isRaised()
                || (late.isRaised() && tasks.executor.workers() == 0);
    Optional<FeasibleSolution> costed =
        plan.flatMap(
            values ->
                ownSearch()
                    .map(own -> model.core().firstStageCost(values) + own.costBeyondCore(values))
                    .map(cost -> new FeasibleSolution(values, cost))
                    .or(() -> inScenarios(values, risk, stop)));
    costed.ifPresent(
        known -> objective = OptionalDouble.of(model.core().sense().orient(known.objective())));
    return costed;
  }

  /** Adds to a result what the plan costs, or why it was not used. */
  SolveResult addTo(SolveResult result) {
    ResultPart part = result.part();
    if (objective.isPresent()) {
      part =
          part.withField("startObjective", objective.getAsDouble())
              .withLine(
                  "Start",
                  Quoting.rounded(objective.getAsDouble()) + " (the objective of the given plan)");
    }
    return new SolveResult(
        result.status(),
        result.stopReason(),
        result.sense(),
        result.method(),
        result.snapshot(),
        result.firstStage(),
        result.witness(),
        result.statistics(),
        Stream.concat(warnings.stream(), result.warnings().stream()).toList(),
        part);
  }

  /** Returns the family's own search, if nothing is random and the family costs plans itself. */
  private Optional<Formulation> ownSearch() {
    return model.formulation().filter(unused -> model.distribution().entries().isEmpty());
  }

  private void check(Map<String, Double> values) {
    GivenPlanCheck.requireKnownNames(model.core(), values, "the starting plan");
    String source = "it is infeasible in the first stage";
    try {
      if (ownSearch().isEmpty()) {
        plan = Optional.of(GivenPlanCheck.of(model, values, source));
        return;
      }
      SparseVector given = GivenPlanCheck.withinRows(model, values, source);
      ownSearch()
          .get()
          .whyNoStart(given)
          .ifPresentOrElse(this::refuse, () -> plan = Optional.of(given));
    } catch (BadInput flaw) {
      refuse(String.valueOf(flaw.getMessage()));
    }
  }

  private Optional<FeasibleSolution> inScenarios(SparseVector values, Risk risk, StopSignal stop) {
    Optional<ScenarioCostVector> answer;
    try {
      answer = tasks.costs(values, Optional.empty(), stop).map(CostSample::costs);
    } catch (NumericalFailure failure) {
      return refuse("rounding errors kept it from being costed (" + failure.getMessage() + ")");
    }
    if (answer.isEmpty()) {
      return refuse("the run was stopped before it was costed");
    }
    ScenarioCostVector costs = answer.get();
    if (!costs.isFeasible()) {
      return refuse(whereInfeasible(costs));
    }
    double cost = costs.under(risk);
    if (!Double.isFinite(cost)) {
      return refuse("the value of its recourse is unlimited");
    }
    // The costs are totals, and the search's threshold applies to the second stage alone.
    double threshold = costs.threshold(risk) - model.core().firstStageCost(values);
    return Optional.of(
        new FeasibleSolution(
            risk.isNeutral() ? values : values.with(model.core().firstVariables(), threshold),
            cost));
  }

  private String whereInfeasible(ScenarioCostVector costs) {
    int[] failing =
        IntStream.range(0, costs.size())
            .filter(at -> costs.of(at) == Double.POSITIVE_INFINITY)
            .toArray();
    String name = model.distribution().name(failing[0]);
    return "it has no feasible recourse in %s of the %s scenarios, first in number %s%s"
        .formatted(
            failing.length, costs.size(), failing[0] + 1, name.isEmpty() ? "" : " (" + name + ")");
  }

  private Optional<FeasibleSolution> refuse(String cause) {
    warnings.add("The starting plan was not used, as " + cause + ".");
    return Optional.empty();
  }
}
