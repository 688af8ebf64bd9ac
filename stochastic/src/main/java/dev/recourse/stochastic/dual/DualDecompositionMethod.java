package dev.recourse.stochastic.dual;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** Dual decomposition, which takes integers in both stages and links of any kind. */
public record DualDecompositionMethod() implements SolutionMethod {

  /** About the work of the first pass, for each variable and row of each scenario. */
  private static final long FIRST_PASS_WORK = 5000;

  /** The most multipliers, one for each first-stage variable in each scenario. */
  private static final long MOST_MULTIPLIERS = 1_000_000;

  @Override
  public String name() {
    return "dual-decomposition";
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    return SolutionMethod.super.obstacle(model).or(() -> tooManyMultipliers(model));
  }

  /** It takes the most kinds of model, so its obstacle is the one to give when all have one. */
  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    return leastTrial(model).isPresent() ? MethodClaim.FAIR : MethodClaim.LAST_RESORT;
  }

  /** Elsewhere Benders has the same bound for less, or cuts that close the gap. */
  @Override
  public OptionalLong leastTrial(TwoStageModel model) {
    return obstacle(model).isEmpty()
            && model.hasIntegerRecourse()
            && model.nonBinaryLink().isPresent()
        ? OptionalLong.of(FIRST_PASS_WORK * model.secondStageSize() * model.scenarios())
        : OptionalLong.empty();
  }

  @Override
  public MethodClaim standbyClaim() {
    return MethodClaim.SLOW;
  }

  @Override
  public TreeResult search(MethodContext context) {
    TwoStageModel model = context.views().model();
    MasterProblem master = context.master().orElseThrow();
    LagrangianOracle oracle =
        new LagrangianOracle(model, context.passes(), context.progress(), context.limits());
    try (PrimalHeuristics plans = new PrimalHeuristics(master, oracle)) {
      LagrangianNodeSolver nodes =
          new LagrangianNodeSolver(master, oracle, plans, context.limits().gap());
      return context.tree().run(master, List.of(nodes));
    }
  }

  private static Optional<String> tooManyMultipliers(TwoStageModel model) {
    long multipliers = (long) model.scenarios() * Math.max(1, model.core().firstVariables());
    String sizes =
        String.format(Locale.ROOT, "%,d, and the limit is %,d", multipliers, MOST_MULTIPLIERS);
    return multipliers <= MOST_MULTIPLIERS
        ? Optional.empty()
        : Optional.of("its scenarios times its first-stage variables are " + sizes);
  }
}
