package dev.recourse.stochastic.study;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.ScenarioScope;
import java.util.Map;
import java.util.Optional;

/**
 * What is asked of a model.
 *
 * @param sampling if present, the optimum is estimated from samples
 * @param start the user's own plan, by the names of first-stage variables
 */
public record StudyRequest(
    SolveStrategy strategy,
    Optional<SamplingSettings> sampling,
    boolean valueOfInformation,
    Optional<Map<String, Double>> start) {
  /** Makes a request with no plan to start from. */
  public StudyRequest(
      SolveStrategy strategy, Optional<SamplingSettings> sampling, boolean valueOfInformation) {
    this(strategy, sampling, valueOfInformation, Optional.empty());
  }

  public StudyRequest startingFrom(Map<String, Double> plan) {
    return new StudyRequest(strategy, sampling, valueOfInformation, Optional.of(plan));
  }

  /**
   * Returns the method for the model or for its first sample.
   *
   * @throws BadInput if that method is not exact for it
   */
  public SolutionMethod methodFor(TwoStageModel model) {
    checkValueOfInformation(model);
    return strategy.methodFor(solved(model));
  }

  /**
   * Checks that the value of information can be found, if it is asked for.
   *
   * @throws BadInput if it cannot
   */
  public void checkValueOfInformation(TwoStageModel model) {
    if (valueOfInformation && model.formulation().isPresent()) {
      throw new BadInput(
          model.distribution().entries().isEmpty()
              ? "--value-of-information needs something random; see 'recourse saa'"
              : "--value-of-information is not available for this kind of problem");
    }
  }

  /** Returns the model itself, or its first sample if it is to be sampled. */
  public TwoStageModel solved(TwoStageModel model) {
    return sampling
        .map(sizes -> ScenarioScope.of(sizes.replication(0)).problemOf(model))
        .orElse(model);
  }
}
