package dev.recourse.stochastic.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.BoundTask;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CutValidityTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void everyCutKeepsEveryFeasibleCandidateAndIsTightAtItsOwn() {
    Random random = new Random(1);
    Set<String> families = new HashSet<>();
    for (int trial = 0; trial < 400; trial++) {
      TwoStageModel model = RandomModels.create(random);
      try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
        if (evaluate(evaluator, model, new BoundTask(), SparseVector.EMPTY)
            instanceof SliceResult.Value least) {
          check(
              model,
              evaluator,
              new MasterProblem(model, new double[] {least.relaxed()}, false),
              families);
        }
      }
    }
    assertThat(families).containsOnly("benders", "integer-l-shaped", "feasibility", "no-good");
  }

  private static void check(
      TwoStageModel model,
      RecourseEvaluator evaluator,
      MasterProblem master,
      Set<String> families) {
    List<Cut> cuts = new ArrayList<>();
    List<double[]> feasible = new ArrayList<>();
    for (int bits = 0; bits < 1 << master.variables(); bits++) {
      int ones = bits;
      SparseVector candidate = master.candidate(column -> (ones >> column) & 1);
      double[] point = new double[master.variables() + 1];
      Arrays.setAll(point, candidate::at);
      SliceResult result = evaluate(evaluator, model, new ExactTask(), candidate);
      if (result instanceof SliceResult.Value value) {
        double[] slope = new double[master.variables()];
        Arrays.setAll(slope, value.slope()::at);
        point[slope.length] = value.exact().orElseThrow();
        feasible.add(point);
        cuts.add(master.optimalityCut(Strengthening.NONE, 0, candidate, value.relaxed(), slope));
        Cut lifted = master.integerCut(0, candidate, value.relaxed(), slope, point[slope.length]);
        assertThat(lifted.terms().dot(point)).isCloseTo(lifted.lower(), within(1e-7));
        cuts.add(lifted);
      } else {
        SliceResult.Infeasible proof = (SliceResult.Infeasible) result;
        Cut cut =
            proof.margin() > 0
                ? master.feasibilityCut(candidate, proof)
                : master.noGoodCut(candidate);
        assertThat(holds(cut, point)).isFalse();
        cuts.add(cut);
      }
    }
    for (Cut cut : cuts) {
      families.add(cut.family());
      assertThat(feasible).allMatch(point -> holds(cut, point), cut.toString());
    }
  }

  private static boolean holds(Cut cut, double[] point) {
    double activity = cut.terms().dot(point);
    return activity >= cut.lower() - 1e-7 && activity <= cut.upper() + 1e-7;
  }

  private static SliceResult evaluate(
      RecourseEvaluator evaluator, TwoStageModel model, TaskKind kind, SparseVector candidate) {
    Task.Slice all = new Task.Slice(0, model.distribution().count().intValue(), INFINITY);
    return evaluator
        .evaluate(new Task(kind, candidate, List.of(all), INFINITY, false), "", StopSignal.NEVER)
        .slices()
        .get(0);
  }
}
