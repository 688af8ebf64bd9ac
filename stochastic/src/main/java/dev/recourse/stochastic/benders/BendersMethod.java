package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Benders decomposition, for continuous recourse or for binary linking variables. */
public record BendersMethod() implements SolutionMethod {
  public static final Option<StrengtheningChoice> STRENGTHEN =
      Option.of(
              "strengthen",
              "NAME",
              StrengtheningChoice.TYPE,
              "Cuts that use first-stage integrality: " + StrengtheningChoice.TYPE.expected() + ".")
          .withDefault(StrengtheningChoice.AUTO);

  public static final Option<Boolean> NO_MASTER_CUTS =
      Option.flag(
          "no-master-cuts", "Derive no cover, MIR or Gomory cuts from the master's own rows.");

  /** Up to this many scenarios, the extensive form beats a master that has general integers. */
  private static final int FEW_SCENARIOS = 5;

  @Override
  public String name() {
    return "benders";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STRENGTHEN, NO_MASTER_CUTS);
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    Optional<String> general = SolutionMethod.lacksScenarios(model);
    return general.isPresent() || !model.hasIntegerRecourse()
        ? general
        : needsBinaryLinks(model).map(need -> "with integer recourse, " + need);
  }

  /** It alone takes a family's own plugins or a recourse that is a function. */
  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    if (hasOwnCuts(model) || SolutionMethod.needsSampling(model).isPresent()) {
      return model.formulation().isPresent() ? MethodClaim.NONE : MethodClaim.EXCLUSIVE;
    }
    if (obstacle(model).isPresent()) {
      return MethodClaim.NONE;
    }
    if (options.get(STRENGTHEN).namesFamily()) {
      return MethodClaim.EXCLUSIVE;
    }
    return isSmall(model) ? MethodClaim.SLOW : MethodClaim.FASTEST;
  }

  @Override
  public MethodClaim standbyClaim() {
    return MethodClaim.FASTEST;
  }

  @Override
  public void warnOfIdleOptions(
      TwoStageModel model, OptionValues options, Consumer<String> warnings) {
    StrengtheningChoice choice = options.get(STRENGTHEN);
    String idle = STRENGTHEN + " " + choice + " has no effect: ";
    if (choice.namesFamily() && hasOwnCuts(model)) {
      warnings.accept(idle + "this kind of input has cuts of its own");
    } else if (choice.namesFamily() && model.integerLinks().isEmpty()) {
      warnings.accept(idle + "the second stage depends on no integer variable");
    }
  }

  @Override
  public TreeResult search(MethodContext context) {
    return BendersSearch.run(context, null);
  }

  static boolean hasOwnCuts(TwoStageModel model) {
    return model.structure().isPresent() || model.unwritten().isPresent();
  }

  static Optional<String> needsBinaryLinks(TwoStageModel model) {
    return model
        .nonBinaryLink()
        .map(
            variable ->
                "the first-stage variables that the second stage depends on must be binary, and '"
                    + variable.name()
                    + (variable.integer() ? "' is a general integer" : "' is continuous"));
  }

  private static boolean isSmall(TwoStageModel model) {
    BitSet links = model.linkingVariables();
    boolean generalIntegers =
        links.stream()
            .mapToObj(model.core().variables()::get)
            .anyMatch(variable -> variable.integer() && !variable.isBinary());
    // With one scenario and no link, as in a plain MPS file, there is nothing to decompose.
    return model.scenarios() <= (generalIntegers ? FEW_SCENARIOS : links.isEmpty() ? 1 : 0);
  }
}
