package dev.recourse.stochastic.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StartingPlanTest {
  private static final SearchLimits NO_TIME =
      new SearchLimits(Long.MAX_VALUE, 0, () -> 0, StopSignal.NEVER);

  @ParameterizedTest
  @EnumSource(ModelClass.class)
  void aStartIsCostedExactlyAndEveryMethodGoesOnToTheOptimum(ModelClass kind) {
    int feasibleStarts = 0;
    for (int seed = 0; seed < Integer.getInteger("trials", 12); seed++) {
      Random random = Studies.random(seed);
      TwoStageModel model = kind.create(random);
      Risk risk = seed % 2 == 0 ? Risk.NEUTRAL : new Risk(0.6, 0.5);
      Map<String, Double> plan = new HashMap<>();
      for (Variable x : model.core().variables().subList(0, model.core().firstVariables())) {
        plan.put(x.name(), Math.max(x.least(), Math.min(x.most(), random.nextInt(2))));
      }
      double cost = Studies.cost(model, risk, plan);
      double optimum = new Reference(model, risk).optimum();
      feasibleStarts += Double.isFinite(cost) ? 1 : 0;
      for (SolutionMethod method : SolutionMethod.all()) {
        if (method.obstacle(model, risk).isEmpty()) {
          StudyRequest request =
              new StudyRequest(
                      new SolveStrategy(Optional.of(method), OptionValues.NONE, risk),
                      Optional.empty(),
                      false)
                  .startingFrom(plan);
          MemoryJournal journal = new MemoryJournal(Checkpoint.EMPTY);
          assertStartsAt(solve(model, request, NO_TIME, journal), cost);
          SolveResult result = solve(model, request, SearchLimits.NONE.withNodes(300), journal);
          if (result.stopReason() != StopReason.NODE_LIMIT) {
            Reference.assertProves(result, optimum);
          }
        }
      }
    }
    assertThat(feasibleStarts).isPositive();
  }

  private static void assertStartsAt(SolveResult result, double cost) {
    if (Double.isFinite(cost)) {
      Studies.assertClose(
          result.sense().orient((Double) result.part().fields().get("startObjective")), cost);
      assertThat(result.warnings()).isEmpty();
      if (result.status() != SolveStatus.UNBOUNDED) {
        Studies.assertClose(result.cost(), cost);
      }
    } else {
      assertThat(result.warnings()).singleElement().asString().contains("plan was not used");
    }
  }

  private static SolveResult solve(
      TwoStageModel model, StudyRequest request, SearchLimits limits, MemoryJournal journal) {
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      return new Study(model, executor, limits, snapshot -> {}, journal).solve(request).result();
    }
  }
}
