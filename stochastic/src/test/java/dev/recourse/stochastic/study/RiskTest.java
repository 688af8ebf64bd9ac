package dev.recourse.stochastic.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mean-CVaR and the value of information, against extensive forms that are built apart. */
@Timeout(1800)
class RiskTest {
  private static final int TRIALS = Integer.getInteger("trials", 25);

  private static Risk risk(Random random) {
    return new Risk(
        new double[] {0.3, 0.5, 0.8, 0.95}[random.nextInt(4)],
        new double[] {0.2, 0.5, 1}[random.nextInt(3)]);
  }

  @ParameterizedTest
  @EnumSource(ModelClass.class)
  void everyValidMethodMatchesTheExtensiveForm(ModelClass kind) {
    List<String> failures = new ArrayList<>();
    // In the model of the last seed, a node's LP is on the very edge of being unbounded.
    for (int seed : IntStream.concat(IntStream.range(0, TRIALS), IntStream.of(291)).toArray()) {
      Random random = Studies.random(seed);
      TwoStageModel model = kind.create(random);
      Risk risk = risk(random);
      double optimum = new Reference(model, risk).optimum();
      for (SolutionMethod method : SolutionMethod.all()) {
        if (method.obstacle(model, risk).isEmpty()) {
          StudyRequest request =
              new StudyRequest(
                  new SolveStrategy(Optional.of(method), OptionValues.NONE, risk),
                  Optional.empty(),
                  false);
          try {
            SolveResult result =
                Studies.run(
                        model,
                        1,
                        SearchLimits.NONE.withNodes(20_000),
                        study -> study.solve(request))
                    .result();
            Reference.assertProves(result, optimum);
            result
                .snapshot()
                .objective()
                .ifPresent(
                    value ->
                        Studies.assertClose(
                            result.sense().orient(value),
                            Studies.cost(model, risk, result.firstStage())));
          } catch (AssertionError | RuntimeException e) {
            failures.add(
                method + " seed " + seed + ": " + String.valueOf(e).replaceAll("\\s+", " "));
          }
        }
      }
    }
    assertThat(failures).isEmpty();
  }

  @Test
  void d2IsRefusedWithTheReason() {
    TwoStageModel model =
        IntStream.range(0, 50)
            .mapToObj(seed -> RandomModels.create(Studies.random(seed)))
            .filter(each -> new D2Method().obstacle(each).isEmpty())
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(
            () ->
                new SolveStrategy(
                        Optional.of(new D2Method()), OptionValues.NONE, new Risk(0.9, 0.5))
                    .methodFor(model))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("threshold");
  }

  @ParameterizedTest
  @EnumSource(
      value = ModelClass.class,
      names = {"LINEAR", "BINARY_THEN_MIXED", "MIXED_THEN_MIXED"})
  void theValueOfInformationIsThatOfEachScenarioAlone(ModelClass kind) {
    int compared = 0;
    for (int seed = 0; seed < 2 * TRIALS; seed++) {
      TwoStageModel model = kind.create(Studies.random(seed));
      StudyResult answer =
          Studies.solve(model, new StudyRequest(SolveStrategy.USUAL, Optional.empty(), true));
      if (answer.result().status() != SolveStatus.OPTIMAL) {
        assertThat(answer.information()).isEmpty();
        continue;
      }
      ValueOfInformation information = answer.information().orElseThrow();
      double optimum = new Reference(model).optimum();
      double foreseen =
          IntStream.range(0, model.scenarios())
              .filter(scenario -> model.distribution().probability(scenario) > 0)
              .mapToDouble(
                  scenario ->
                      model.distribution().probability(scenario)
                          * new Reference(
                                  new TwoStageModel(
                                      model.realised(scenario),
                                      new Distribution(List.of(), List.of())))
                              .optimum())
              .sum();
      assertThat(information.evpi().isPresent()).isEqualTo(Double.isFinite(foreseen));
      information.evpi().ifPresent(evpi -> Studies.assertClose(evpi.value(), optimum - foreseen));
      ValueOfInformation.MeanValue naive = information.meanValue().orElseThrow();
      double naiveCost =
          naive.objective().isPresent()
              ? Studies.cost(model, Risk.NEUTRAL, naive.firstStage())
              : Double.NaN;
      assertThat(information.vss().isPresent()).isEqualTo(Double.isFinite(naiveCost));
      information.vss().ifPresent(vss -> Studies.assertClose(vss.value(), naiveCost - optimum));
      compared++;
    }
    assertThat(compared).isGreaterThan(10);
  }
}
