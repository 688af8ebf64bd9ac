package dev.recourse.stochastic.tightening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.PlannerModels;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tightening is checked at every first stage, against the recourse as it was written. */
class TightenedRecourseTest {
  private static final int SCENARIOS = 3;

  private static SliceResult.Value value(
      RecourseEvaluator evaluator, TaskKind kind, double[] point) {
    return (SliceResult.Value)
        evaluator
            .evaluate(Task.of(kind, SparseVector.of(point), 0, SCENARIOS), "", StopSignal.NEVER)
            .slices()
            .get(0);
  }

  private static double at(SliceResult.Value cut, double[] from, double[] to) {
    return cut.relaxed() + cut.slope().dot(to) - cut.slope().dot(from);
  }

  /** Asserts that cuts at random points hold at all plans, and counts those above the LP. */
  private static int strongerCuts(TwoStageModel model, Random random, RelaxedTask kind) {
    List<double[]> plans = PlannerModels.firstStages(model);
    int stronger = 0;
    try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
      double[] costs =
          plans.stream()
              .mapToDouble(plan -> value(evaluator, new ExactTask(), plan).exact().orElseThrow())
              .toArray();
      for (int round = 0; round < 6; round++) {
        double[] point = plans.get(random.nextInt(plans.size())).clone();
        double[] other = plans.get(random.nextInt(plans.size()));
        double share = round == 0 ? 0 : random.nextDouble();
        Arrays.setAll(point, column -> point[column] + share * (other[column] - point[column]));
        SliceResult.Value cut = value(evaluator, kind, point);
        assertThat(cut.blocks()).hasSize(kind.blocks());
        for (int plan = 0; plan < costs.length; plan++) {
          double[] values = plans.get(plan);
          double byBlock =
              cut.blocks().stream().mapToDouble(block -> at(block, point, values)).sum();
          assertThat(Math.max(at(cut, point, values), cut.blocks().isEmpty() ? -1e9 : byBlock))
              .isLessThan(costs[plan] + 1e-6);
        }
        stronger +=
            cut.relaxed()
                    > value(evaluator, new RelaxedTask(Strengthening.NONE), point).relaxed() + 1e-3
                ? 1
                : 0;
      }
    }
    return stronger;
  }

  private static int strongerCuts(Function<Random, TwoStageModel> models, RelaxedTask kind) {
    Random random = new Random(1);
    return IntStream.range(0, 24)
        .map(trial -> strongerCuts(models.apply(random), random, kind))
        .sum();
  }

  @Test
  void roundedRowsCutOffNoPlan() {
    assertThat(
            strongerCuts(
                random -> PlannerModels.roster(random, SCENARIOS, random.nextBoolean()),
                new RelaxedTask(Strengthening.IMPLIED_BOUNDS)))
        .isGreaterThan(30);
  }

  @Test
  void probedRowsCutOffNoPlan() {
    assertThat(
            strongerCuts(
                random -> PlannerModels.commitment(random, SCENARIOS, 2, 3),
                new RelaxedTask(Strengthening.IMPLIED_BOUNDS)))
        .isGreaterThan(20);
  }

  @Test
  void boundsAcrossEchelonsCutOffNoPlan() {
    assertThat(
            strongerCuts(
                random -> PlannerModels.echelons(random, SCENARIOS, 2),
                new RelaxedTask(Strengthening.IMPLIED_BOUNDS)))
        .isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void roundedCutsByHourCutOffNoPlan(int blocks) {
    assertThat(
            strongerCuts(
                random -> PlannerModels.commitment(random, SCENARIOS, 2, 3),
                new RelaxedTask(List.of(), Strengthening.GMI, blocks)))
        .isGreaterThan(40);
  }

  @Test
  void theTightenedModelCostsTheSameAtEveryPlan() {
    Random random = new Random(2);
    for (int trial = 0; trial < 12; trial++) {
      TwoStageModel model =
          trial % 3 == 0
              ? PlannerModels.commitment(random, SCENARIOS, 2, 3)
              : PlannerModels.roster(random, SCENARIOS, trial % 3 == 1);
      try (RecourseEvaluator plain = new RecourseEvaluator(model);
          RecourseEvaluator tightened =
              new RecourseEvaluator(TightenedRecourse.of(model).orElseThrow())) {
        for (double[] plan : PlannerModels.firstStages(model)) {
          assertThat(value(tightened, new ExactTask(), plan).exact().orElseThrow())
              .isCloseTo(value(plain, new ExactTask(), plan).exact().orElseThrow(), within(1e-7));
        }
      }
    }
  }
}
