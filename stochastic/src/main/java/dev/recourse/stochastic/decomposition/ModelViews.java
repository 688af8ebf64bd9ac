package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.model.CvarReformulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;

/**
 * The forms that a model takes in one solve. All are in scaled units, and so is every number of the
 * solve until it is put in a {@code BoundsSnapshot}.
 *
 * @param model the one whose mean cost is minimised: the {@link CvarReformulation} of the user's
 */
public record ModelViews(
    ScaledModel scaled, Risk risk, TwoStageModel model, ScenarioGroups groups) {
  /**
   * Returns the views. A resumed search keeps the groups that it had, whatever the rule for them is
   * now, since its cuts hold for no others.
   *
   * @param savedColumns those of the saved master: the first stage, each θ and a constant
   */
  public static ModelViews of(ScaledModel scaled, Risk risk, int savedColumns) {
    TwoStageModel model = CvarReformulation.of(scaled.model(), risk);
    int thetas = savedColumns - model.core().firstVariables() - 1;
    return new ModelViews(
        scaled,
        risk,
        model,
        thetas > 0 ? ScenarioGroups.saved(model, thetas) : ScenarioGroups.of(model));
  }

  /** Returns the user's model, without the variables and rows that CVaR adds. */
  public TwoStageModel plain() {
    return scaled.model();
  }
}
