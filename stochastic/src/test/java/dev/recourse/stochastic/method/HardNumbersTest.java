package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.model.HardNumbers;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.patterns.DantzigWolfeMethod;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method, at a gap of zero, on models whose numbers are hard and whose optimum is known. */
@Timeout(7200)
class HardNumbersTest {
  private static final int TRIALS = Integer.getInteger("trials", 21);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  static Stream<Arguments> cases() {
    return SolutionMethod.all().stream()
        .filter(method -> method.name().matches(System.getProperty("method", ".*")))
        // Random rows never fall into blocks, so PlannerModelsTest has this method's models.
        .filter(method -> !(method instanceof DantzigWolfeMethod))
        .flatMap(
            method ->
                Stream.of(HardNumbers.values())
                    .filter(numbers -> numbers.name().matches(System.getProperty("numbers", ".*")))
                    .map(numbers -> Arguments.arguments(method, numbers)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noAnswerIsWrongAndNearlyAllAreProved(SolutionMethod method, HardNumbers numbers) {
    List<String> wrong = new ArrayList<>();
    List<String> unproved = new ArrayList<>();
    List<Integer> handedOver = new ArrayList<>();
    int solved = 0;
    for (int seed = FIRST_SEED; solved < TRIALS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      ModelClass kind =
          method instanceof D2Method
              ? ModelClass.BINARY_THEN_MIXED
              : List.of(ModelClass.values()).get(seed % ModelClass.values().length);
      Risk risk =
          seed % 5 == 4 && !(method instanceof D2Method) ? new Risk(0.5, 0.7) : Risk.NEUTRAL;
      Optional<HardNumbers.Case> hard =
          numbers
              .create(kind, risk, random)
              .filter(made -> method.obstacle(made.model()).isEmpty());
      if (hard.isPresent()) {
        solved++;
        try {
          SolveResult result = solve(method, hard.get().model(), risk, cutsFor(seed));
          assertTrue(result, hard.get());
          if (result.stopReason() != StopReason.CONVERGED) {
            unproved.add(
                "seed "
                    + seed
                    + ": "
                    + result.stopReason()
                    + " "
                    + result.snapshot().objective()
                    + result.snapshot().bound());
          } else if (!result.warnings().isEmpty()) {
            handedOver.add(seed);
          }
        } catch (AssertionError | RuntimeException e) {
          wrong.add("seed " + seed + ": " + String.valueOf(e).replaceAll("\\s+", " "));
        }
      }
    }
    if (System.getProperty("trials") != null) {
      System.out.printf(
          "%s, %s: %d models, wrong %s, unproved %s, proved by a second method %s%n",
          method.name(), numbers, solved, wrong, unproved, handedOver);
    }
    assertThat(wrong).isEmpty();
    assertThat(unproved).hasSizeLessThanOrEqualTo(TRIALS / 100);
  }

  /** Big Ms of 1e7 cancel in the right side of a common cut, and leave 2e-9 too much. */
  @Test
  void aCommonCutLeavesTheOptimumFeasible() {
    Random random = new Random(new SplittableRandom(856).nextLong());
    HardNumbers.Case hard =
        HardNumbers.BIG_MS.create(ModelClass.BINARY_THEN_MIXED, Risk.NEUTRAL, random).orElseThrow();
    Reference.assertProves(
        solve(new D2Method(), hard.model(), Risk.NEUTRAL, OptionValues.NONE), hard.optimum());
  }

  /** Half of the seeds take the usual cuts, and the others each choice in turn. */
  private static OptionValues cutsFor(int seed) {
    List<StrengtheningChoice> choices = List.of(StrengtheningChoice.values());
    return seed % 2 == 0
        ? OptionValues.NONE
        : OptionValues.NONE.with(BendersMethod.STRENGTHEN, choices.get(seed / 2 % choices.size()));
  }

  private static SolveResult solve(
      SolutionMethod method, TwoStageModel model, Risk risk, OptionValues cuts) {
    long end = System.nanoTime() + Integer.getInteger("seconds", 60) * 1_000_000_000L;
    SearchLimits limits =
        new SearchLimits(20_000, 0, () -> (end - System.nanoTime()) / 1e9, StopSignal.NEVER);
    try (TaskExecutor executor = new RecordingExecutor(model, 2, 100)) {
      return new SolveStrategy(Optional.of(method), cuts, risk)
          .solve(model, executor, limits, CheckpointJournal.NONE, snapshot -> {});
    }
  }

  /** Asserts that no plan beats the optimum, that no bound passes it, and that a verdict is its. */
  private static void assertTrue(SolveResult result, HardNumbers.Case hard) {
    double optimum = hard.optimum();
    double leeway = Double.isFinite(optimum) ? 1e-6 * (1 + Math.abs(optimum)) : 0;
    DoubleUnaryOperator plain = value -> result.sense().orient(value) / hard.unit();
    result
        .snapshot()
        .objective()
        .ifPresent(
            value ->
                assertThat(plain.applyAsDouble(value))
                    .as("plan")
                    .isGreaterThanOrEqualTo(optimum - leeway));
    result
        .snapshot()
        .bound()
        .ifPresent(
            value ->
                assertThat(plain.applyAsDouble(value))
                    .as("bound")
                    .isLessThanOrEqualTo(optimum + leeway));
    if (result.stopReason() == StopReason.CONVERGED) {
      assertThat(result.status())
          .isEqualTo(
              Double.isFinite(optimum)
                  ? SolveStatus.OPTIMAL
                  : optimum > 0 ? SolveStatus.INFEASIBLE : SolveStatus.UNBOUNDED);
    }
  }
}
