package dev.recourse.stochastic.method;

import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.decomposition.Strengthen;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.Terms;
import java.util.Optional;

/**
 * The objective, and how it is to be optimised.
 *
 * @param method none leaves the choice open
 */
public record Approach(Optional<Method> method, CutChoice cuts, Risk risk) {
  /** The mean, by whatever suits the model. */
  public static final Approach USUAL = new Approach(Optional.empty(), CutChoice.AUTO, Risk.NEUTRAL);

  /**
   * Reads a task's terms.
   *
   * @throws BadInput if they name a method or a choice of cuts that is unknown
   */
  public static Approach of(Terms terms, Risk risk) {
    Optional<Method> method = Method.named(terms.method());
    if (method.isEmpty() && !terms.method().equals(Terms.AUTO)) {
      throw new BadInput("there is no method named '" + terms.method() + "'");
    }
    Strengthen strengthen =
        Strengthen.named(terms.strengthen())
            .orElseThrow(
                () ->
                    new BadInput("there is no choice of cuts named '" + terms.strengthen() + "'"));
    return new Approach(method, new CutChoice(strengthen, terms.masterCuts()), risk);
  }

  /** Returns the terms on which a worker solves a whole problem this way. */
  public Terms terms(double gap, long nodes, double seconds) {
    return new Terms(
        method.map(Method::word).orElse(Terms.AUTO),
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
  public Method methodFor(TwoStageModel model) {
    if (model.formulation().isPresent()
        && model.distribution().entries().isEmpty()
        && !risk.isNeutral()) {
      throw new BadInput("CVaR needs something random; see 'recourse saa'");
    }
    Method suiting =
        cuts.namesFamily() && Method.BENDERS.obstacle(model).isEmpty()
            ? Method.BENDERS
            : Method.suiting(model);
    Method chosen = method.orElse(suiting);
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
