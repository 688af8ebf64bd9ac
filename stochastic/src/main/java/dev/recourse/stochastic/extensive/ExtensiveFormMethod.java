package dev.recourse.stochastic.extensive;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import java.util.Optional;

/** Solves all scenarios as one program. */
public record ExtensiveFormMethod() implements SolutionMethod {
  @Override
  public String name() {
    return "extensive";
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    return SolutionMethod.lacksScenarios(model).or(() -> ExtensiveForm.obstacle(model));
  }

  /** It is the yardstick: a decomposition claims more or less, by the number of scenarios. */
  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    return obstacle(model).isEmpty() ? MethodClaim.FAIR : MethodClaim.NONE;
  }

  @Override
  public MethodClaim standbyClaim() {
    return MethodClaim.FAIR;
  }

  @Override
  public boolean decomposes() {
    return false;
  }

  @Override
  public TreeResult search(MethodContext context) {
    MasterProblem master = context.master().orElseThrow();
    try (ExtensiveLp whole = new ExtensiveLp(context.views().model(), master.isFeasibilityOnly())) {
      return new ExtensiveFormSearch(
              whole,
              master,
              (plan, stop) -> context.passes().costed(context.views(), master, plan, stop),
              context.limits(),
              context.progress(),
              context.checkpoints(),
              context.doubts())
          .solve();
    }
  }
}
