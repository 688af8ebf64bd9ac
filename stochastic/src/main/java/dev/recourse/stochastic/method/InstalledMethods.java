package dev.recourse.stochastic.method;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The methods on the class path, which are loaded when they are first asked for. */
final class InstalledMethods {
  static final List<SolutionMethod> ALL =
      ServiceLoader.load(SolutionMethod.class, SolutionMethod.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(
              Comparator.comparing((SolutionMethod method) -> method instanceof FormulationMethod)
                  .thenComparing(SolutionMethod::name))
          .toList();

  static final List<Option<?>> OPTIONS =
      ALL.stream().flatMap(method -> method.options().stream()).toList();

  private InstalledMethods() {}

  /**
   * Returns the exact method with the strongest claim, or else the one whose obstacle says most.
   */
  static SolutionMethod suiting(TwoStageModel model, OptionValues options, Risk risk) {
    return strongest(
            method ->
                method.scouts(model)
                        || (method.obstacle(model).isEmpty()
                            && method.obstacle(model, risk).isPresent())
                    ? MethodClaim.NONE
                    : method.claim(model, options))
        .orElseThrow(() -> new BadInput("no method on the class path is for this model"));
  }

  /** Returns the methods that {@code auto} may use, the strongest claim first. */
  static List<SolutionMethod> contenders(TwoStageModel model, OptionValues options, Risk risk) {
    SolutionMethod suiting = suiting(model, options, risk);
    if (suiting.claim(model, options) == MethodClaim.EXCLUSIVE) {
      return List.of(suiting);
    }
    return ALL.stream()
        .filter(
            method ->
                method.equals(suiting)
                    || method.scouts(model)
                    || (method.leastTrial(model).isPresent()
                        && method.obstacle(model, risk).isEmpty()))
        .sorted(
            Comparator.comparing((SolutionMethod method) -> method.claim(model, options))
                .reversed())
        .toList();
  }

  /** Returns the first of the methods with the strongest claim, if any has one. */
  static Optional<SolutionMethod> strongest(Function<SolutionMethod, MethodClaim> claims) {
    return ALL.stream()
        .map(method -> Map.entry(method, claims.apply(method)))
        .filter(claim -> claim.getValue() != MethodClaim.NONE)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }
}
