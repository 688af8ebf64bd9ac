package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each choice of cuts against the extensive form, at a gap of zero, on every class that it takes.
 */
@Timeout(3600)
class StrengthenedSolvesTest {
  private static final int TRIALS = Integer.getInteger("trials", 40);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  static Stream<Arguments> cases() {
    return Stream.of(StrengtheningChoice.values())
        .filter(choice -> choice.toString().matches(System.getProperty("strengthen", ".*")))
        .flatMap(
            choice ->
                Stream.of(
                    arguments(choice, new BendersMethod(), ModelClass.INTEGER_THEN_LINEAR),
                    arguments(choice, new BendersMethod(), ModelClass.MIXED_THEN_LINEAR),
                    arguments(choice, new BendersMethod(), ModelClass.BINARY_THEN_MIXED),
                    arguments(choice, new D2Method(), ModelClass.BINARY_THEN_MIXED)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesTheExtensiveFormInAnyUnits(
      StrengtheningChoice choice, SolutionMethod method, ModelClass kind) {
    check(choice, method, kind, FIRST_SEED, TRIALS);
  }

  /** A Gomory cut leaves an integer a hair off its value, and the rounded plan is infeasible. */
  @Test
  void aNearlyIntegralPointWhoseRoundingFailsIsBranchedOn() {
    check(StrengtheningChoice.AUTO, new BendersMethod(), ModelClass.MIXED_THEN_LINEAR, 387, 1);
  }

  private static void check(
      StrengtheningChoice choice, SolutionMethod method, ModelClass kind, int first, int count) {
    List<String> failures = new ArrayList<>();
    for (int seed = first; seed < first + count; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      TwoStageModel model = Rewrites.widenLinks(kind.create(random), random);
      TwoStageModel solved = seed % 3 == 2 ? Rewrites.rescale(model, random) : model;
      if (method.obstacle(solved).isPresent()) {
        continue;
      }
      try (TaskExecutor executor = new RecordingExecutor(solved, 2, 100)) {
        SolveResult result =
            new SolveStrategy(
                    Optional.of(method),
                    OptionValues.NONE.with(BendersMethod.STRENGTHEN, choice),
                    Risk.NEUTRAL)
                .solve(
                    solved,
                    executor,
                    SearchLimits.NONE.withNodes(20_000),
                    CheckpointJournal.NONE,
                    snapshot -> {});
        Reference.assertProves(result, new Reference(model).optimum());
        if (seed % 3 != 2) {
          Reference.assertTrueValue(model, result);
        }
      } catch (AssertionError | RuntimeException e) {
        failures.add("seed " + seed + ": " + String.valueOf(e).replaceAll("\\s+", " "));
      }
    }
    assertThat(failures).isEmpty();
  }
}
