package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** D² (Sen and Higle, 2005): Benders decomposition with cuts that all scenarios' LPs share. */
public record D2Method() implements SolutionMethod {
  @Override
  public String name() {
    return "d2";
  }

  @Override
  public List<Option<?>> options() {
    return new BendersMethod().options();
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    Optional<String> general =
        SolutionMethod.super.obstacle(model).or(() -> BendersMethod.needsBinaryLinks(model));
    return general.isPresent() || model.hasFixedRecourse()
        ? general
        : Optional.of("the coefficients of second-stage variables must not be random");
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model, Risk risk) {
    Optional<String> general = obstacle(model);
    return general.isPresent() || risk.isNeutral()
        ? general
        : Optional.of("CVaR adds a continuous first-stage variable, its threshold");
  }

  @Override
  public void warnOfIdleOptions(
      TwoStageModel model, OptionValues options, Consumer<String> warnings) {
    new BendersMethod().warnOfIdleOptions(model, options, warnings);
  }

  @Override
  public TreeResult search(MethodContext context) {
    CommonCutSchedule commonCuts = new CommonCutSchedule(context.views().groups());
    return BendersSearch.run(context, commonCuts)
        .withCuts(CommonCutSchedule.FAMILY, commonCuts.count());
  }
}
