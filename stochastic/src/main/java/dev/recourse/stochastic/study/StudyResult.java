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
 * @param values of the plan, where it was evaluated scenario by scenario
 */
public record StudyResult(
    SolveResult result,
    Risk risk,
    Optional<SparseVector> plan,
    OptionalDouble objectiveError,
    Optional<ScenarioValues> values,
    Optional<SaaEstimate> estimate,
    Optional<ValueOfInformation> information) {
  /** Returns what a study has found if it has only a bare result. */
  public static StudyResult of(SolveResult result, Risk risk) {
    return new StudyResult(
        result,
        risk,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns a summary of {@link #values}. */
  public Optional<CostDistribution> costDistribution() {
    return values.map(known -> known.summary);
  }

  StudyResult with(SolveResult newResult, Optional<ValueOfInformation> newInformation) {
    return new StudyResult(newResult, risk, plan, objectiveError, values, estimate, newInformation);
  }
}
