package dev.recourse.stochastic.method;

import dev.recourse.stochastic.input.BadInput;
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

  static SolutionMethod suiting(TwoStageModel model, OptionValues options) {
    return strongest(method -> method.claim(model, options))
        .orElseThrow(() -> new BadInput("no method on the class path is for this model"));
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
