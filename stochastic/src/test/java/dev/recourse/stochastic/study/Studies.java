package dev.recourse.stochastic.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs studies on threads. */
final class Studies {
  private Studies() {}

  static StudyResult run(
      TwoStageModel model, int threads, SearchLimits limits, Function<Study, StudyResult> work) {
    try (TaskExecutor executor = new ThreadExecutor(model, threads)) {
      return work.apply(new Study(model, executor, limits, snapshot -> {}));
    }
  }

  static StudyResult solve(TwoStageModel model, StudyRequest request) {
    return run(model, 2, SearchLimits.NONE, study -> study.solve(request));
  }

  static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  /** Returns the least cost with the first stage fixed at a result's plan. */
  static double cost(TwoStageModel model, Risk risk, Map<String, Double> firstStage) {
    Reference reference = new Reference(model, risk);
    SparseVector plan = model.core().plan(firstStage);
    IntStream.range(0, model.core().firstVariables())
        .forEach(column -> reference.fix(column, plan.at(column)));
    return reference.optimum();
  }
}
