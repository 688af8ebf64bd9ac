package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.solve.SolveResult;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that a study has found.
 *
 * @param plan its first-stage values, if there is a plan
 * @param objectiveError the objective's standard error, where it is estimated or may be
 * @param costDistribution of the plan, where it was evaluated scenario by scenario
 */
public record StudyResult(
    SolveResult result,
    Risk risk,
    Optional<SparseVector> plan,
    OptionalDouble objectiveError,
    Optional<CostDistribution> costDistribution,
    Optional<ScenarioValues> values,
    Optional<SaaEstimate> estimate,
    Optional<ValueOfInformation> information) {

  /** Returns the answer that has nothing besides a result. */
  public static StudyResult of(SolveResult result, Risk risk) {
    return new StudyResult(
        result,
        risk,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }
}
