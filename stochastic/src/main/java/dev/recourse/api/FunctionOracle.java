package dev.recourse.api;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Adapts a user's {@link RecourseFunction} to the solver's oracle, and checks what it returns. */
final class FunctionOracle implements RecourseOracle {
  private final RecourseFunction function;
  private final Distribution scenarios;
  private final double[] coreValues;
  private final int[] columns;
  private final double leastCost;
  private double @Nullable [] plan;

  private FunctionOracle(TranslatedModel translated, TwoStageModel model) {
    function = load(translated.function());
    scenarios = model.distribution();
    coreValues = model.coreValues();
    columns = translated.arguments().stream().mapToInt(column -> column).toArray();
    leastCost = model.core().variables().get(model.core().firstVariables()).lower();
  }

  static OracleFactory factory(TranslatedModel translated) {
    load(translated.function());
    return OracleFactory.of(false, model -> new FunctionOracle(translated, model));
  }

  @Override
  public void setAnyCandidate() {
    plan = null;
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    plan = Arrays.stream(columns).mapToDouble(column -> candidate[column]).toArray();
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    if (plan == null) {
      return leastCost;
    }
    double[] random = coreValues.clone();
    scenarios.apply(scenario, random);
    double[] own = new double[columns.length];
    double cost = function.cost(plan.clone(), random, own);
    if (!Double.isFinite(cost + Arrays.stream(own).sum())
        || cost < leastCost - Tolerances.around(leastCost, Tolerances.CHECK)) {
      throw new SolverFailure(
          "the recourse function '%s' returned %s with the slope %s; both must be finite, and the cost at least %s"
              .formatted(function.name(), cost, Arrays.toString(own), leastCost));
    }
    for (int index = 0; index < own.length; index++) {
      slope[columns[index]] += weight * own[index];
    }
    return cost;
  }

  private static RecourseFunction load(String name) {
    for (RecourseFunction function : ServiceLoader.load(RecourseFunction.class)) {
      if (function.name().equals(name)) {
        return function;
      }
    }
    throw new BadInput(
        "no recourse function named '"
            + name
            + "' is on the class path; list its class in META-INF/services/"
            + RecourseFunction.class.getName());
  }
}
