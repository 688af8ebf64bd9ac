package dev.recourse.stochastic.study;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Trip;
import dev.recourse.stochastic.solve.SolveResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that a study has found.
 *
 * @param route the plan's stops, or none if it is no route
 * @param routeFigures numbers that describe the route, by their names in a result
 * @param objectiveError the objective's standard error, where it is estimated or may be
 * @param costDistribution of the plan, where it was evaluated scenario by scenario
 */
public record StudyResult(
    SolveResult result,
    Risk risk,
    List<String> route,
    Map<String, Double> routeFigures,
    Optional<List<Trip>> trips,
    Optional<String> whyInfeasible,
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
        List.of(),
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }
}
