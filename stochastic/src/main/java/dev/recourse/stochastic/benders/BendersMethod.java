package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Benders decomposition, for continuous recourse or for linking variables that are bounded
 * integers.
 */
public record BendersMethod() implements SolutionMethod {
  public static final Option<StrengtheningChoice> STRENGTHEN =
      Option.of(
              "strengthen",
              "NAME",
              StrengtheningChoice.TYPE,
              "Cuts that use first-stage integrality: " + StrengtheningChoice.TYPE.expected() + ".")
          .withDefault(StrengtheningChoice.AUTO);

  public static final Option<Boolean> NO_MASTER_CUTS =
      Option.flag("no-master-cuts", "Derive no general cuts from the master's own rows.");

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
    return SolutionMethod.lacksScenarios(model).or(() -> needsFiniteLinks(model));
  }

  /** With the recourse's integers relaxed, it still gives a bound and candidates. */
  @Override
  public boolean scouts(TwoStageModel model) {
    return SolutionMethod.lacksScenarios(model).isEmpty() && needsFiniteLinks(model).isPresent();
  }

  @Override
  public OptionalLong leastTrial(TwoStageModel model) {
    return obstacle(model).isEmpty() ? OptionalLong.of(0) : OptionalLong.empty();
  }

  /** It alone takes a family's own plugins or a recourse that is a function. */
  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    if (hasOwnCuts(model) || SolutionMethod.needsSampling(model).isPresent()) {
      return model.formulation().isPresent() ? MethodClaim.NONE : MethodClaim.EXCLUSIVE;
    }
    if (SolutionMethod.lacksScenarios(model).isPresent()) {
      return MethodClaim.NONE;
    }
    return options.get(STRENGTHEN).namesFamily() && !scouts(model)
        ? MethodClaim.EXCLUSIVE
        : MethodClaim.FAST;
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

  /** Branching closes the gap of integer recourse only if the links take finitely many values. */
  private static Optional<String> needsFiniteLinks(TwoStageModel model) {
    if (!model.hasIntegerRecourse()) {
      return Optional.empty();
    }
    return model.linkingVariables().stream()
        .mapToObj(model.core().variables()::get)
        .filter(link -> !(link.integer() && Double.isFinite(link.upper() - link.lower())))
        .findFirst()
        .map(
            link ->
                "with integer recourse, the first-stage variables that the second stage depends on must be bounded integers, and '"
                    + link.name()
                    + (link.integer() ? "' is unbounded" : "' is continuous"));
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
}
