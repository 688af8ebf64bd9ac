package org.example.stamped;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.SolveResult;
import java.util.List;
import java.util.Optional;

/**
 * A method that the product does not know. It searches as Benders does, and counts its option among
 * the cuts, which shows that the option got to wherever the search ran.
 */
public final class StampedMethod implements SolutionMethod {
  private static final Option<Integer> STAMPS =
      Option.of("stamps", "N", ValueType.count(1, 99), "How many stamps each search gets.")
          .withDefault(1);

  private static SolutionMethod benders() {
    return SolutionMethod.named("benders").orElseThrow();
  }

  @Override
  public String name() {
    return "stamped";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STAMPS);
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    return model.core().name().equals("lockers")
        ? benders().obstacle(model)
        : Optional.of("it is for lockers");
  }

  @Override
  public TreeResult search(MethodContext context) {
    return benders().search(context).withCuts("stamp", context.options().get(STAMPS));
  }

  @Override
  public ResultPart part(SolveResult result, OptionValues options) {
    long stamps = result.statistics().cuts().get("stamp");
    return ResultPart.NONE.withField("stamps", stamps).withLine("Stamps", stamps + " in all");
  }
}
