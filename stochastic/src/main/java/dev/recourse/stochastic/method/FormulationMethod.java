package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import java.util.Optional;

/** The method of one family, which searches the {@link Formulation} that names it. */
public abstract class FormulationMethod implements SolutionMethod {
  private final String name;
  private final String problem;

  /** Takes the words for the family's {@code problem}, with which other models are refused. */
  protected FormulationMethod(String name, String problem) {
    this.name = name;
    this.problem = problem;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    return isFor(model)
        ? SolutionMethod.needsSampling(model)
        : Optional.of("it is the search of " + problem);
  }

  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    return isFor(model) ? MethodClaim.EXCLUSIVE : MethodClaim.NONE;
  }

  @Override
  public TreeResult search(MethodContext context) {
    Formulation own = context.views().plain().formulation().orElseThrow();
    return context.tree().run(own.setUp(context.limits(), context.threads()));
  }

  private boolean isFor(TwoStageModel model) {
    return model.formulation().filter(own -> own.method().equals(name)).isPresent();
  }
}
