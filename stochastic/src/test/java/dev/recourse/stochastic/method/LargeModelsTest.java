package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeModelsTest {
  /** Stock is bought at 1 a unit, and each unit of the summed demands that it misses costs 4. */
  private static TwoStageModel newsvendor(int demands, int levels, boolean wholeShortage) {
    List<Variable> variables =
        new ArrayList<>(
            List.of(
                Variable.nonNegative("stock", 1), new Variable("short", 4, 0, 1e6, wholeShortage)));
    List<RandomEntry> entries = new ArrayList<>();
    List<List<Outcome>> blocks = new ArrayList<>();
    SparseVector.Builder cover = new SparseVector.Builder().add(0, 1).add(1, 1);
    for (int demand = 0; demand < demands; demand++) {
      int[] entry = {demand};
      cover.add(variables.size(), -1);
      entries.add(RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, variables.size()));
      variables.add(Variable.nonNegative("demand" + demand, 0));
      blocks.add(
          IntStream.range(0, levels)
              .mapToObj(level -> new Outcome(1.0 / levels, entry, new double[] {level}))
              .toList());
    }
    CoreModel core =
        new CoreModel(
            "newsvendor",
            Sense.MIN,
            0,
            variables,
            List.of(Constraint.atLeast("cover", cover.build(), 0)),
            1,
            0);
    return new TwoStageModel(core, new Distribution(entries, blocks));
  }

  @Test
  void mostOfAHundredThousandScenariosCostNoPivot() {
    TwoStageModel model = newsvendor(5, 10, false);
    int[] totals =
        IntStream.range(0, 100_000)
            .map(number -> String.valueOf(number).chars().map(digit -> digit - '0').sum())
            .toArray();
    double optimum =
        IntStream.rangeClosed(0, 45)
            .mapToDouble(
                stock ->
                    stock
                        + 4
                            * Arrays.stream(totals)
                                .map(total -> Math.max(0, total - stock))
                                .average()
                                .orElseThrow())
            .min()
            .orElseThrow();
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      SolveResult result =
          SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, snapshot -> {});
      Reference.assertProves(result, optimum);
      assertThat(result.snapshot().effort().bunched())
          .isGreaterThan(result.snapshot().effort().solves() * 3 / 4);
    }
  }

  @Test
  void everyScenarioComesOnceAndOneStepFromTheLast() {
    Distribution distribution = newsvendor(4, 3, false).distribution();
    Set<List<Double>> seen = new HashSet<>();
    double[] last = {0, 0, 0, -1};
    for (int scenario = 0; scenario < 81; scenario++) {
      double[] values = new double[4];
      distribution.apply(scenario, values);
      assertThat(seen.add(Arrays.stream(values).boxed().toList())).isTrue();
      double steps = 0;
      for (int demand = 0; demand < 4; demand++) {
        steps += Math.abs(values[demand] - last[demand]);
      }
      assertThat(steps).isOne();
      last = values;
    }
  }

  @Test
  void tenMillionScenariosAreTakenAndMoreAreLeftToSampling() {
    assertThat(new BendersMethod().obstacle(newsvendor(7, 10, false))).isEmpty();
    assertThat(new ExtensiveFormMethod().obstacle(newsvendor(7, 10, false)).orElseThrow())
        .contains("the limit is");
    for (SolutionMethod method : SolutionMethod.all()) {
      assertThat(method.obstacle(newsvendor(70, 2, false)).orElseThrow())
          .contains("1.18e+21 scenarios", "saa");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5, false, benders",
    "5, true, extensive",
    "10, true, extensive",
    "11, true, dual-decomposition"
  })
  void theChoiceFollowsTheRecourseAndTheScenarios(
      int scenarios, boolean integerRecourse, String expected) {
    assertThat(SolutionMethod.suiting(newsvendor(1, scenarios, integerRecourse)).name())
        .isEqualTo(expected);
  }

  @Test
  void aMethodThatIsNotExactRefuses() {
    TwoStageModel model = newsvendor(1, 3, true);
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      assertThatThrownBy(
              () -> new BendersMethod().solve(model, executor, SearchLimits.NONE, snapshot -> {}))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("'stock' is continuous");
    }
  }
}
