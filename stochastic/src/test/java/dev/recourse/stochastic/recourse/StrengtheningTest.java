package dev.recourse.stochastic.recourse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrengtheningTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static SliceResult evaluate(
      RecourseEvaluator evaluator, TwoStageModel model, Strengthening strengthening, double... at) {
    Task task =
        new Task(
            new RelaxedTask(strengthening),
            SparseVector.of(at),
            List.of(new Task.Slice(0, model.scenarios(), INFINITY)),
            INFINITY,
            false);
    return evaluator.evaluate(task, "", StopSignal.NEVER).slices().get(0);
  }

  /** Returns the model whose objective is the recourse cost minus slope·x. */
  private static TwoStageModel tilted(TwoStageModel model, SparseVector slope) {
    CoreModel core = model.core();
    Map<RandomEntry, Double> costs = new HashMap<>();
    for (int column = 0; column < core.firstVariables(); column++) {
      costs.put(
          RandomEntry.ofColumn(RandomEntry.Kind.COST, column),
          core.sense().orient(-slope.at(column)));
    }
    return new TwoStageModel(core.with(costs), model.distribution());
  }

  /** Returns a point of the links' box, with some of them at a bound. */
  private static double[] fractional(TwoStageModel model, Random random) {
    double[] at = new double[model.core().firstVariables()];
    for (int link : model.linkingVariables().stream().toArray()) {
      Variable variable = model.core().variables().get(link);
      double least = Math.max(-3, variable.least());
      double share = random.nextInt(3) == 0 ? random.nextInt(2) : random.nextDouble();
      at[link] = least + share * (Math.min(5, variable.most()) - least);
    }
    return at;
  }

  private static boolean keepsFirstStageRows(TwoStageModel model, double[] at) {
    double[] all = Arrays.copyOf(at, model.core().variables().size());
    return model.core().constraints().stream()
        .limit(model.core().firstConstraints())
        .allMatch(row -> row.terms().dot(all) <= row.rightSide());
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EXCLUDE)
  void noCutRemovesAnIntegerPointOfAnEnumerableModel(Strengthening strengthening) {
    Random random = new Random(1);
    int raised = 0;
    int excluded = 0;
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      TwoStageModel model = Rewrites.widenLinks(RandomModels.create(random), random);
      Map<SparseVector, Double> costs = enumerate(model);
      try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
        for (int round = 0; round < 8; round++) {
          double[] at = fractional(model, random);
          if (!keepsFirstStageRows(model, at)) {
            continue;
          }
          SliceResult plain = evaluate(evaluator, model, Strengthening.NONE, at);
          SliceResult strong = evaluate(evaluator, model, strengthening, at);
          for (Map.Entry<SparseVector, Double> plan : costs.entrySet()) {
            if (strong instanceof SliceResult.Value cut) {
              assertThat(cut.relaxed() + cut.slope().dot(plan.getKey()) - cut.slope().dot(at))
                  .as("trial %s", trial)
                  .isLessThanOrEqualTo(plan.getValue() + 1e-6);
            } else if (strong instanceof SliceResult.Infeasible cut) {
              assertThat(cut.margin() + cut.slope().dot(plan.getKey()) - cut.slope().dot(at))
                  .as("trial %s", trial)
                  .isLessThanOrEqualTo(1e-7);
            }
          }
          if (plain instanceof SliceResult.Value weak && strong instanceof SliceResult.Value cut) {
            assertThat(cut.relaxed()).isGreaterThan(weak.relaxed() - 1e-6);
            cut.exact()
                .ifPresent(
                    cost -> assertThat(cost).isCloseTo(weak.exact().orElseThrow(), within(1e-6)));
            raised += cut.relaxed() > weak.relaxed() + 1e-3 ? 1 : 0;
          }
          excluded += !plain.isFailure() && strong.isFailure() ? 1 : 0;
        }
      }
    }
    assertThat(raised).isGreaterThan(5);
    assertThat(excluded).isPositive();
  }

  /** Returns the recourse cost of each feasible setting of the binary links. */
  private static Map<SparseVector, Double> enumerate(TwoStageModel model) {
    int[] links = model.linkingVariables().stream().toArray();
    Map<SparseVector, Double> costs = new HashMap<>();
    for (int bits = 0; bits < 1 << links.length; bits++) {
      Reference form = new Reference(tilted(model, SparseVector.EMPTY));
      SparseVector.Builder plan = new SparseVector.Builder();
      for (int index = 0; index < links.length; index++) {
        form.fix(links[index], (bits >> index) & 1);
        plan.add(links[index], (bits >> index) & 1);
      }
      costs.put(plan.build(), form.optimum() - constant(model));
    }
    costs.values().removeIf(cost -> cost == INFINITY);
    return costs;
  }

  private static double constant(TwoStageModel model) {
    return model.core().sense().orient(model.core().constant());
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EXCLUDE)
  void noCutPassesAboveTheIntegerOptimumOfAModelWithOtherLinks(Strengthening strengthening) {
    Random random = new Random(2);
    int raised = 0;
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      ModelClass kind =
          trial % 2 == 0 ? ModelClass.INTEGER_THEN_LINEAR : ModelClass.MIXED_THEN_LINEAR;
      TwoStageModel model = Rewrites.widenLinks(kind.create(random), random);
      try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
        for (int round = 0; round < 4; round++) {
          double[] at = fractional(model, random);
          if (keepsFirstStageRows(model, at)
              && evaluate(evaluator, model, Strengthening.NONE, at)
                  instanceof SliceResult.Value weak
              && evaluate(evaluator, model, strengthening, at) instanceof SliceResult.Value cut
              && cut.relaxed() > weak.relaxed() + 1e-6) {
            raised++;
            double least = new Reference(tilted(model, cut.slope())).optimum() - constant(model);
            assertThat(cut.relaxed() - cut.slope().dot(at))
                .as("trial %s", trial)
                .isLessThanOrEqualTo(least + 1e-6 * (1 + Math.abs(least)));
          }
        }
      }
    }
    assertThat(raised).isPositive();
  }

  /**
   * The example of Lemma 2 in Bodur, Dash, Günlük and Luedtke: the hull of (½, 0, 0), (½, 1, 0),
   * (0, ½, 1) and (1, ½, 1). Each split alone leaves x = (½, ½), and the two together leave
   * nothing.
   */
  @Test
  void cutAndProjectRemovesThePointOfLemma2AndProjectAndCutDoesNot() {
    CoreModel core =
        new CoreModel(
            "lemma-2",
            Sense.MIN,
            0,
            List.of(
                Variable.binary("x1", 0), Variable.binary("x2", 0), Variable.nonNegative("y", 0)),
            List.of(
                Constraint.atMost("right", SparseVector.of(2, 0, -1), 1),
                Constraint.atLeast("left", SparseVector.of(2, 0, 1), 1),
                Constraint.atMost("top", SparseVector.of(0, 2, 1), 2),
                Constraint.atLeast("bottom", SparseVector.of(0, 2, -1), 0)),
            2,
            0);
    TwoStageModel model = new TwoStageModel(core, new Distribution(List.of(), List.of()));
    try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
      assertThat(evaluate(evaluator, model, Strengthening.NONE, 0.4, 0.5).isFailure()).isFalse();
      assertThat(evaluate(evaluator, model, Strengthening.PROJECTED_SPLIT, 0.4, 0.5).isFailure())
          .isTrue();
      List<Boolean> projected = new ArrayList<>();
      List<Boolean> extended = new ArrayList<>();
      for (int round = 0; round < 3; round++) {
        projected.add(
            evaluate(evaluator, model, Strengthening.PROJECTED_SPLIT, 0.5, 0.5).isFailure());
        extended.add(
            evaluate(evaluator, model, Strengthening.LIFT_AND_PROJECT, 0.5, 0.5).isFailure());
      }
      assertThat(projected).containsOnly(false);
      assertThat(extended).endsWith(true);
    }
  }

  /** Two sites that hold 100 each, and a demand of 10 that costs 1 or 3 a unit, or 8 unmet. */
  private static TwoStageModel twoSites() {
    CoreModel core =
        new CoreModel(
            "sites",
            Sense.MIN,
            0,
            List.of(
                Variable.binary("near", 0),
                Variable.binary("far", 0),
                Variable.nonNegative("from_near", 1),
                Variable.nonNegative("from_far", 3),
                Variable.nonNegative("unmet", 8)),
            List.of(
                Constraint.atLeast("demand", SparseVector.of(0, 0, 1, 1, 1), 10),
                Constraint.atMost("near", SparseVector.of(-100, 0, 1), 0),
                Constraint.atMost("far", SparseVector.of(0, -100, 0, 1), 0)),
            2,
            0);
    return new TwoStageModel(core, new Distribution(List.of(), List.of()));
  }

  @Test
  void impliedBoundsShipNoMoreThanTheDemandTimesTheOpening() {
    TwoStageModel model = twoSites();
    assertThat(ImpliedBoundCuts.existIn(model)).isTrue();
    try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
      SliceResult.Value cut =
          (SliceResult.Value) evaluate(evaluator, model, Strengthening.IMPLIED_BOUNDS, 0.2, 0.5);
      assertThat(cut.relaxed()).isCloseTo(2 * 1 + 5 * 3 + 3 * 8, within(1e-6));
      assertThat(cut.slope().dense(2)).containsExactly(new double[] {-70, -50}, within(1e-6));
      SliceResult.Value plain =
          (SliceResult.Value) evaluate(evaluator, model, Strengthening.NONE, 0.2, 0.5);
      assertThat(plain.relaxed()).isCloseTo(10, within(1e-9));
    }
  }

  @Test
  void aWorkerThatRemembersGivesDeeperCutsThanOneThatHasLostAll() {
    Random random = new Random(3);
    int deeper = 0;
    for (int trial = 0; trial < 200; trial++) {
      TwoStageModel model = RandomModels.create(random);
      double[] at = fractional(model, random);
      ScenarioCache shared = ScenarioCache.sharedAmong(1, model);
      double[] values = new double[3];
      for (int turn = 0; turn < values.length; turn++) {
        ScenarioCache cache = turn < 2 ? shared : new ScenarioCache(model, 0);
        try (RecourseEvaluator evaluator = new RecourseEvaluator(model, cache, AutoLpSolver::new)) {
          SliceResult result = evaluate(evaluator, model, Strengthening.LIFT_AND_PROJECT, at);
          values[turn] = result instanceof SliceResult.Value cut ? cut.relaxed() : Double.NaN;
        }
      }
      deeper += values[1] > values[2] + 1e-3 ? 1 : 0;
      assertThat(values[1] < values[0] - 1e-6).isFalse();
    }
    assertThat(deeper).isGreaterThan(5);
  }

  @Test
  void aScenarioKeepsItsMostRecentCutsWithinItsShareOfTheMemory() {
    ScenarioCache cache = new ScenarioCache(twoSites(), 2000);
    List<Cut> cuts =
        IntStream.range(0, 50)
            .mapToObj(side -> Cut.atMost("", SparseVector.of(1, 2), side))
            .toList();
    cuts.forEach(cut -> cache.cuts.refresh(0, List.of(cut)));
    cache.cuts.refresh(0, List.of(cuts.get(47)));
    assertThat(cache.cuts.of(0))
        .containsExactly(cuts.get(47), cuts.get(49), cuts.get(48), cuts.get(46));
  }
}
