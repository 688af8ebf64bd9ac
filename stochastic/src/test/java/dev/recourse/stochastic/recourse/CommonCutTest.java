package dev.recourse.stochastic.recourse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CommonCutTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static SliceResult run(
      RecourseEvaluator evaluator, TaskKind kind, SparseVector candidate, int first, int end) {
    Task task =
        new Task(kind, candidate, List.of(new Task.Slice(first, end, INFINITY)), INFINITY, false);
    return evaluator.evaluate(task, "", StopSignal.NEVER).slices().get(0);
  }

  private static double relaxed(SliceResult result) {
    return result instanceof SliceResult.Value value ? value.relaxed() : INFINITY;
  }

  @Test
  void cutsUponCutsRaiseRelaxationsAndRemoveNoScenariosOptimumAtAnyCandidate() {
    Random random = new Random(1);
    int raised = 0;
    for (int trial = 0; trial < Integer.getInteger("trials", 400); trial++) {
      TwoStageModel model = RandomModels.create(random);
      int linking = model.linkingVariables().length();
      List<SparseVector> candidates =
          IntStream.range(0, 1 << linking)
              .mapToObj(
                  bits ->
                      SparseVector.of(
                          IntStream.range(0, linking).mapToDouble(j -> (bits >> j) & 1).toArray()))
              .toList();
      try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
        List<CommonCut> rows = new ArrayList<>();
        for (int round = 0; round < 6 && model.hasFixedRecourse(); round++) {
          SparseVector at = candidates.get(random.nextInt(candidates.size()));
          double before =
              relaxed(
                  run(
                      evaluator,
                      new RelaxedTask(rows, Strengthening.NONE),
                      at,
                      0,
                      model.scenarios()));
          ((CommonCutTask.Separated)
                  run(evaluator, new CommonCutTask(rows), at, 0, model.scenarios()))
              .row()
              .ifPresent(rows::add);
          raised +=
              relaxed(
                          run(
                              evaluator,
                              new RelaxedTask(rows, Strengthening.NONE),
                              at,
                              0,
                              model.scenarios()))
                      > before + 1e-6
                  ? 1
                  : 0;
        }
        for (int scenario = 0; !rows.isEmpty() && scenario < model.scenarios(); scenario++) {
          assertValid(model, rows, candidates, scenario);
        }
      }
    }
    assertThat(raised).isGreaterThan(100);
  }

  /** A new evaluator rebuilds the rows, as a worker that has just joined would. */
  private static void assertValid(
      TwoStageModel model, List<CommonCut> rows, List<SparseVector> candidates, int scenario) {
    try (RecourseEvaluator fresh = new RecourseEvaluator(model)) {
      List<SliceResult> truths =
          candidates.stream()
              .map(x -> run(fresh, new ExactTask(), x, scenario, scenario + 1))
              .toList();
      int first = model.core().firstVariables();
      for (SparseVector at : candidates) {
        SliceResult cut =
            run(fresh, new RelaxedTask(rows, Strengthening.NONE), at, scenario, scenario + 1);
        for (int other = 0; other < candidates.size(); other++) {
          if (truths.get(other) instanceof SliceResult.Value truth) {
            double[] x = candidates.get(other).dense(first);
            if (cut instanceof SliceResult.Value value) {
              assertThat(
                      value.relaxed() + value.slope().dot(x) - value.slope().dot(at.dense(first)))
                  .isLessThanOrEqualTo(truth.exact().orElseThrow() + 1e-6);
            } else {
              SliceResult.Infeasible proof = (SliceResult.Infeasible) cut;
              assertThat(proof.margin() + proof.slope().dot(x) - proof.slope().dot(at.dense(first)))
                  .isLessThanOrEqualTo(1e-7);
            }
          }
        }
      }
    }
  }
}
