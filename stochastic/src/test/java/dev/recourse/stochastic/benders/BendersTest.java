package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import dev.recourse.stochastic.method.RecordingExecutor;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.DirectionTask;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class BendersTest {
  private static final int TRIALS = Integer.getInteger("trials", 250);

  private static SolveResult solve(
      TwoStageModel model, TaskExecutor executor, SearchLimits limits) {
    try (executor) {
      return new BendersMethod().solve(model, executor, limits, snapshot -> {});
    }
  }

  private static TaskExecutor executor(String kind, TwoStageModel model) {
    return switch (kind) {
      case "three threads" -> new ThreadExecutor(model, 3);
      case "HiGHS" -> new ThreadExecutor(new ModelCache(model, HighsLp::new, 1), 1);
      case "tiny tasks" -> new RecordingExecutor(model, 7, 0);
      default -> new RecordingExecutor(model, 2, 100);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"three threads", "HiGHS", "tiny tasks", "whole candidates"})
  void matchesTheExtensiveForm(String kind) {
    Random random = new Random(kind.hashCode());
    Set<SolveStatus> statuses = EnumSet.noneOf(SolveStatus.class);
    Set<String> cuts = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      TwoStageModel model = RandomModels.create(random);
      double expected = new Reference(model).optimum();
      SolveResult result = solve(model, executor(kind, model), SearchLimits.NONE);
      statuses.add(result.status());
      cuts.addAll(result.statistics().cuts().keySet());
      Reference.assertProves(result, expected);
      Reference.assertTrueValue(model, result);
    }
    assertThat(statuses)
        .containsOnly(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
    assertThat(cuts).contains("benders", "integer-l-shaped", "feasibility", "no-good");
  }

  @ParameterizedTest
  @ValueSource(ints = {135, 10023})
  void agreesWhereHighsNeedsASecondAttemptWithoutPresolve(int seed) {
    TwoStageModel model = RandomModels.create(new Random(seed));
    SolveResult result = solve(model, executor("", model), SearchLimits.NONE);
    Reference.assertProves(result, new Reference(model).optimum());
  }

  @Test
  void solvesNoScenarioTwiceForACandidateAndAbandonsLosers() {
    Random random = new Random(2);
    long abandoned = 0;
    long relaxed = 0;
    long exact = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      TwoStageModel model = RandomModels.create(random);
      RecordingExecutor executor = new RecordingExecutor(model, 1, 100);
      abandoned += solve(model, executor, SearchLimits.NONE).statistics().abandoned();
      List<RecordingExecutor.Solved> binary =
          executor.solved.stream()
              .filter(solved -> isBinary(solved.candidate()))
              .filter(solved -> !(solved.kind() instanceof DirectionTask))
              .toList();
      assertThat(binary).as("trial %d", trial).doesNotHaveDuplicates();
      relaxed += binary.stream().filter(solved -> solved.kind() instanceof RelaxedTask).count();
      exact += binary.stream().filter(solved -> solved.kind() instanceof ExactTask).count();
    }
    assertThat(abandoned).isPositive();
    assertThat(exact).isBetween(1L, relaxed / 2);
  }

  @Test
  void groupsCoverTheScenariosOnce() {
    for (int scenarios : new int[] {1, 15, 17, 2000, 9_999_991}) {
      ScenarioGroups groups = new ScenarioGroups(scenarios, Math.min(scenarios, 16), 0);
      assertThat(groups.first(0)).isZero();
      assertThat(groups.end(groups.count() - 1)).isEqualTo(scenarios);
      for (int group = 0; group < groups.count(); group++) {
        int end = groups.end(group);
        assertThat(groups.of(new Task.Slice(groups.first(group), end, 0))).isEqualTo(group);
        assertThat(groups.of(new Task.Slice(end - 1, end, 0))).isEqualTo(group);
      }
    }
  }

  private static boolean isBinary(SparseVector values) {
    return IntStream.range(0, values.size()).allMatch(entry -> values.value(entry) == 1);
  }
}
