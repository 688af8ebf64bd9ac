package dev.recourse.stochastic.method;

import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.decomposition.StrengtheningChoice;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.Optional;

/**
 * The objective, and how it is to be optimised.
 *
 * @param method none leaves the choice open
 */
public record SolveStrategy(Optional<SolutionMethod> method, CutChoice cuts, Risk risk) {
  /** The mean, by whatever suits the model. */
  public static final SolveStrategy USUAL =
      new SolveStrategy(Optional.empty(), CutChoice.AUTO, Risk.NEUTRAL);

  /**
   * Reads a task's terms.
   *
   * @throws BadInput if they name a method or a choice of cuts that is unknown
   */
  public static SolveStrategy of(SubproblemSettings terms, Risk risk) {
    Optional<SolutionMethod> method = SolutionMethod.named(terms.method());
    if (method.isEmpty() && !terms.method().equals(SubproblemSettings.AUTO)) {
      throw new BadInput("there is no method named '" + terms.method() + "'");
    }
    StrengtheningChoice strengthen =
        StrengtheningChoice.named(terms.strengthen())
            .orElseThrow(
                () ->
                    new BadInput("there is no choice of cuts named '" + terms.strengthen() + "'"));
    return new SolveStrategy(method, new CutChoice(strengthen, terms.masterCuts()), risk);
  }

  /** Returns the terms on which a worker solves a whole problem this way. */
  public SubproblemSettings terms(double gap, long nodes, double seconds) {
    return new SubproblemSettings(
        method.map(SolutionMethod::word).orElse(SubproblemSettings.AUTO),
        cuts.strengthen().word(),
        cuts.masterCuts(),
        gap,
        nodes,
        seconds);
  }

  /**
   * Returns the method to use. A family of cuts that is asked for by name makes that Benders,
   * wherever it is exact.
   *
   * @throws BadInput if it is not exact for the model
   */
  public SolutionMethod methodFor(TwoStageModel model) {
    if (model.formulation().isPresent()
        && model.distribution().entries().isEmpty()
        && !risk.isNeutral()) {
      throw new BadInput("CVaR needs something random; see 'recourse saa'");
    }
    SolutionMethod suiting =
        cuts.namesFamily() && SolutionMethod.BENDERS.obstacle(model).isEmpty()
            ? SolutionMethod.BENDERS
            : SolutionMethod.suiting(model);
    SolutionMethod chosen = method.orElse(suiting);
    Optional<String> obstacle = chosen.obstacle(model, risk);
    if (obstacle.isEmpty()) {
      return chosen;
    }
    throw new BadInput(
        suiting
            .obstacle(model)
            .map(reason -> "no method solves this model exactly: " + reason)
            .orElse(
                "%s cannot solve this model exactly: %s; %s can"
                    .formatted(chosen.word(), obstacle.get(), suiting.word())));
  }
}
