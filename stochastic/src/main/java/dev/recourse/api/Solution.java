package dev.recourse.api;

import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.MeanEstimate;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.study.ValueOfInformation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a {@link Solver} has found. A figure is empty where it has no finite value, or was not asked
 * for.
 */
public final class Solution {
  /** What is established. For {@link Solver#evaluate} it is said of the given plan. */
  public enum Status {
    /** The plan is within the requested gap of the best. */
    OPTIMAL,
    /** There is a plan with an exact value, and no proof that it is the best. */
    FEASIBLE,
    /** The values come from samples. */
    ESTIMATED,
    /** No plan is known to be feasible. */
    UNKNOWN,
    INFEASIBLE,
    UNBOUNDED
  }

  private final Model model;
  private final StudyResult answer;
  private final BoundsSnapshot snapshot;
  private final List<String> warnings;

  Solution(Model model, TwoStageModel translated, StudyResult answer) {
    this.model = model;
    this.answer = answer;
    snapshot = answer.result().snapshot();
    Warnings all = new Warnings();
    model.warnings.forEach(all);
    CoefficientRanges.warn(translated, all);
    answer.result().warnings().forEach(all);
    warnings = all.list();
  }

  /**
   * Returns what may make this the answer to another model than was meant: numbers whose sizes
   * rounding will hurt, and what the reader of a {@link ModelFile} assumed or ignored.
   */
  public List<String> warnings() {
    return warnings;
  }

  public Status status() {
    return Status.valueOf(answer.result().status().name());
  }

  /** Returns whether a limit, a cancellation or rounding errors ended the work early. */
  public boolean wasCutShort() {
    return answer.result().stopReason() != StopReason.CONVERGED;
  }

  public boolean hasPlan() {
    return objective().isPresent() || answer.costDistribution().isPresent();
  }

  /**
   * Returns a first-stage variable's value.
   *
   * @throws IllegalStateException if there is no plan
   */
  public double value(Variable variable) {
    InvalidModelException.require(
        variable.stage == model.firstStage(),
        "'" + variable + "' is not a first-stage variable of the model");
    if (!hasPlan()) {
      throw new IllegalStateException("there is no plan; the status is " + status());
    }
    return answer.result().firstStage().getOrDefault(variable.name(), 0.0);
  }

  /** Returns the value of every first-stage variable, or nothing if there is no plan. */
  public Map<Variable, Double> plan() {
    Map<Variable, Double> plan = new LinkedHashMap<>();
    model.firstStage().variables.stream()
        .filter(unused -> hasPlan())
        .forEach(variable -> plan.put(variable, value(variable)));
    return plan;
  }

  public OptionalDouble objective() {
    return snapshot.objective();
  }

  public OptionalDouble bound() {
    return snapshot.bound();
  }

  /** Returns the distance from the bound to the objective, as a share of the objective. */
  public OptionalDouble gap() {
    return snapshot.gap();
  }

  public OptionalDouble objectiveStandardError() {
    return answer.objectiveError();
  }

  public OptionalDouble boundStandardError() {
    return answer.estimate().map(SaaEstimate::boundError).orElse(OptionalDouble.empty());
  }

  /**
   * Returns how far the plan is from the optimum at most, with 95% confidence, in the objective's
   * units.
   */
  public OptionalDouble absoluteGapUpperLimit() {
    return answer.estimate().map(SaaEstimate::gapLimit).orElse(OptionalDouble.empty());
  }

  /** Returns the same as a share of the objective. */
  public OptionalDouble gapUpperLimit() {
    return answer
        .estimate()
        .map(estimate -> estimate.gapLimitAsShareOf(objective()))
        .orElse(OptionalDouble.empty());
  }

  /**
   * Returns the share of scenarios in which the plan has no recourse, if it was evaluated in each.
   */
  public OptionalDouble infeasibleShare() {
    return finite(answer.costDistribution().map(CostDistribution::infeasibleShare));
  }

  /** Returns the plan's mean value where it is feasible. */
  public OptionalDouble mean() {
    return finite(spread().map(spread -> spread.mean().value()));
  }

  /** Returns its CVaR, at the solver's level or else at 0.95. */
  public OptionalDouble cvar() {
    return finite(spread().map(CostDistribution.Spread::cvar));
  }

  /** Returns its quantiles, by levels from 0.01 to 0.99. */
  public Map<Double, Double> quantiles() {
    return spread().map(spread -> Collections.unmodifiableMap(spread.quantiles())).orElse(Map.of());
  }

  /**
   * Returns the value of the stochastic solution: how much better the plan is than that for mean
   * values.
   */
  public OptionalDouble vss() {
    return finite(answer.information().flatMap(ValueOfInformation::vss).map(MeanEstimate::value));
  }

  /** Returns the expected value of perfect information. */
  public OptionalDouble evpi() {
    return finite(answer.information().flatMap(ValueOfInformation::evpi).map(MeanEstimate::value));
  }

  private Optional<CostDistribution.Spread> spread() {
    return answer.costDistribution().flatMap(CostDistribution::spread);
  }

  private static OptionalDouble finite(Optional<Double> value) {
    return BoundsSnapshot.ifFinite(value.orElse(Double.NaN));
  }
}
