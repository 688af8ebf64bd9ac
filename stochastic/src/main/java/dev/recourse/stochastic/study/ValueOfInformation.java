package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What planning for uncertainty gains, and what knowing the future would. Values are in the model's
 * own sense, and the two gains are positive in both. A figure is missing if it has no finite value,
 * or if time ran out.
 *
 * @param meanValue the solve in which every random entry has its mean
 * @param meanValuePlanObjective what that plan is really worth
 * @param vss the value of the stochastic solution: how much better the study's plan is
 * @param waitAndSee the objective if each scenario were known in advance
 * @param evpi the expected value of perfect information: how much better that is than the study's
 *     plan
 */
public record ValueOfInformation(
    Optional<MeanValue> meanValue,
    Optional<MeanEstimate> meanValuePlanObjective,
    Optional<MeanEstimate> vss,
    Optional<MeanEstimate> waitAndSee,
    Optional<MeanEstimate> evpi) {

  /**
   * The mean-value problem and its plan.
   *
   * @param objective what the plan promises, if there is one
   * @param infeasibleShare of the real scenarios
   */
  public record MeanValue(
      SliceResult.Ending ending,
      OptionalDouble objective,
      Map<String, Double> firstStage,
      Optional<SparseVector> plan,
      OptionalDouble infeasibleShare) {}
}
