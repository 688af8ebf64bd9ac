package dev.recourse.problems.facility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FacilityFamilyTest {
  private static final String SMALL = "2 2\n10 5\n10 7\n4\n4 12\n6\n18 6\n";

  private static TwoStageModel read(String text, String... options) {
    return read(text.getBytes(StandardCharsets.UTF_8), warning -> {}, options);
  }

  private static TwoStageModel read(byte[] content, Consumer<String> warnings, String... options) {
    Map<String, String> named = new HashMap<>();
    for (int index = 0; index < options.length; index += 2) {
      named.put(options[index], options[index + 1]);
    }
    return FacilityFamily.input(new InputFile("cap.txt", content), named).read(warnings);
  }

  private static SolveResult solve(
      TwoStageModel model, SolutionMethod method, StrengtheningChoice strengthen, long nodes) {
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      return new SolveStrategy(
              Optional.of(method),
              OptionValues.NONE
                  .with(BendersMethod.STRENGTHEN, strengthen)
                  .with(BendersMethod.NO_MASTER_CUTS, true),
              Risk.NEUTRAL)
          .solve(
              model,
              executor,
              SearchLimits.NONE.withNodes(nodes),
              CheckpointJournal.NONE,
              snapshot -> {});
    }
  }

  private static double optimum(
      TwoStageModel model, SolutionMethod method, StrengtheningChoice strengthen) {
    SolveResult result = solve(model, method, strengthen, Long.MAX_VALUE);
    assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
    return result.snapshot().objective().orElseThrow();
  }

  private static double[] demands(TwoStageModel model, int scenario) {
    double[] values = model.coreValues();
    model.distribution().apply(scenario, values);
    return values;
  }

  @Test
  void servingCostsAreForTheWholeMeanDemand() {
    // Both open: 5 + 7 + 4 + 6. The first alone: 5 + 4 + 18. The second alone: 7 + 12 + 6.
    TwoStageModel model = read(SMALL, "demand-spread", "0");
    assertThat(model.scenarios()).isEqualTo(1);
    assertThat(optimum(model, new BendersMethod(), StrengtheningChoice.AUTO))
        .isCloseTo(22, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource
  void eachStrengtheningMatchesTheExtensiveForm(StrengtheningChoice strengthen) {
    for (int seed = 1; seed <= 3; seed++) {
      TwoStageModel model = read(FacilityFile.random(7, 9, 3, seed).text(), "scenarios", "5");
      assertThat(optimum(model, new BendersMethod(), strengthen))
          .isCloseTo(
              optimum(model, new ExtensiveFormMethod(), StrengtheningChoice.NONE), within(1e-4));
    }
  }

  @Test
  void cuttingBeforeProjectingClosesMoreOfTheRootGapThanAfter() {
    TwoStageModel model = read(FacilityFile.random(10, 20, 8, 1).text(), "scenarios", "4");
    List<Double> bounds =
        Stream.of(
                StrengtheningChoice.NONE,
                StrengtheningChoice.PROJECTED_SPLIT,
                StrengtheningChoice.LIFT_AND_PROJECT)
            .map(
                choice ->
                    solve(model, new BendersMethod(), choice, 1)
                        .statistics()
                        .rootBound()
                        .orElseThrow())
            .toList();
    assertThat(bounds.get(1)).isGreaterThan(1.01 * bounds.get(0));
    assertThat(bounds.get(2)).isGreaterThan(1.01 * bounds.get(1));
  }

  @Test
  void demandsAreNormalCutOffAtZeroAndTheOpenCapacityCoversTheirPeak() {
    int count = 4000;
    TwoStageModel model = read(SMALL, "scenarios", "" + count, "demand-spread", "0.2");
    double[] second = IntStream.range(0, count).mapToDouble(k -> demands(model, k)[1]).toArray();
    assertThat(Arrays.stream(second).sum() / count).isCloseTo(6, within(0.08));
    assertThat(Arrays.stream(second).filter(demand -> Math.abs(demand - 6) < 1.2).count() / 4000.0)
        .isCloseTo(0.683, within(0.03));
    assertThat(model.core().constraints().get(0).rightSide())
        .isEqualTo(
            IntStream.range(0, count)
                .mapToDouble(k -> Arrays.stream(demands(model, k)).sum())
                .max()
                .orElseThrow());
    TwoStageModel wild = read(SMALL, "scenarios", "" + count, "demand-spread", "1:1");
    assertThat(IntStream.range(0, count).filter(k -> demands(wild, k)[0] == 0).count() / 4000.0)
        .isCloseTo(0.159, within(0.025));
  }

  @Test
  void aScenarioDependsOnTheSeedAndItsNumberAlone() {
    double[] third = demands(read(SMALL, "scenarios", "3"), 2);
    assertThat(demands(read(SMALL, "scenarios", "50", "seed", "1"), 2)).isEqualTo(third);
    assertThat(demands(read(SMALL, "scenarios", "3", "seed", "2"), 2)).isNotEqualTo(third);
    // Stored jobs name a seed, so its scenarios must stay the same in every release.
    assertThat(third).containsExactly(4.537354084652999, 7.211272769968193);
  }

  @Test
  void aFileAsPeopleSaveItGivesTheSameModel() {
    CoreModel clean = read(SMALL).core();
    for (String text :
        List.of(
            "\uFEFF" + SMALL.replace("\n", " \r\n") + "\u001a",
            SMALL.replace("\n", "\r").replace(" ", "\t\t"),
            "# two sites\n\n" + SMALL.replace("10 5", "1e1 5.").strip(),
            SMALL.replace("\n", " "))) {
      assertThat(read(text).core()).isEqualTo(clean);
    }
    assertThat(read(SMALL.getBytes(StandardCharsets.UTF_16), warning -> {}).core())
        .isEqualTo(clean);
    assertThat(read(SMALL.replace("10 ", "capacity "), "capacity", "10").core()).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "18 6|18|line 7: the file ends before a cost of serving customer 2",
        "18 6|18 6 9|line 7: found '9' after the last of 2 customers",
        "10 7|10 7,5|line 3: expected the opening cost of facility 2, a number, and found '7,5'",
        "4 12|4 -12|line 5: a cost of serving customer 1 must be from 0 to",
        "10 5|capacity 5|line 2: the file leaves the capacity open; give --capacity",
        "2 2|2.5 2|line 1: the number of facilities must be a whole number",
        "2 2|99999 99999|line 1: facilities times customers is limited"
      })
  void aBadFileIsNamedWithItsLineAndCause(String good, String bad, String message) {
    assertThatThrownBy(() -> read(SMALL.replace(good, bad)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("cap.txt, " + message);
  }

  @ParameterizedTest
  @CsvSource({
    "scenarios, 0, from 1 to",
    "scenarios, many, whole number",
    "scenarios, 9000000, limited",
    "demand-spread, 0.3:0.1, or a range such as",
    "demand-spread, NaN, from 0 to"
  })
  void aBadOptionIsRefused(String name, String value, String message) {
    assertThatThrownBy(() -> read(SMALL, name, value))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void tooLittleCapacityIsExplainedAndInfeasible() {
    List<String> warnings = new ArrayList<>();
    TwoStageModel model =
        read(
            SMALL.getBytes(StandardCharsets.UTF_8),
            warnings::add,
            "capacity",
            "4",
            "demand-spread",
            "0");
    assertThat(warnings).singleElement().asString().contains("hold 8", "demands 10");
    assertThat(solve(model, new BendersMethod(), StrengtheningChoice.AUTO, 9).status())
        .isEqualTo(SolveStatus.INFEASIBLE);
  }
}
