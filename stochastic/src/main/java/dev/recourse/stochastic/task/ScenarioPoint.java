package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.scaling.Units;

/**
 * A feasible point of one scenario with a first stage of its own, or a ray of that scenario.
 *
 * @param values of the first-stage variables and of the integer ones after them, by the core's
 *     index
 * @param cost of its second stage, times its probability and the number of scenarios
 */
public record ScenarioPoint(SparseVector values, double cost, boolean isRay) {
  public ScenarioPoint in(Units units) {
    return new ScenarioPoint(units.values(values), cost * units.objective(), isRay);
  }
}
