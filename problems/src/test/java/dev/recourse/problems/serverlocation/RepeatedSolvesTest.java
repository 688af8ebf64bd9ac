package dev.recourse.problems.serverlocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On one thread, a search takes the same path however slowly the master or the worker runs. */
@Timeout(120)
class RepeatedSolvesTest {
  private static List<Object> course(String method, TwoStageModel model, long pauseNanos) {
    SplittableRandom random = new SplittableRandom(pauseNanos);
    try (ThreadExecutor executor = new ThreadExecutor(model, 1)) {
      SolveResult result =
          SolutionMethod.named(method)
              .orElseThrow()
              .solve(
                  model,
                  executor,
                  SearchLimits.NONE,
                  snapshot -> LockSupport.parkNanos(random.nextLong(1 + pauseNanos)));
      assertThat(result.snapshot().effort().work()).isPositive();
      return List.of(
          result.firstStage(),
          result.snapshot().objective(),
          result.snapshot().nodes(),
          result.snapshot().effort().solves(),
          result.snapshot().effort().work(),
          result.statistics().cuts(),
          result.statistics().tasksByWorker());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"benders", "d2", "dual-decomposition"})
  void theCountsAndThePlanDoNotDependOnTheClock(String method) {
    TwoStageModel model = ServerLocationGenerator.of(6, 12, 30, 3).model();

    assertThat(course(method, model, 0)).isEqualTo(course(method, model, 2_000_000));
  }
}
