package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.ThreadExecutor;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class BendersTest {
  private static final int TRIALS = Integer.getInteger("trials", 250);

  private static Result solve(TwoStageModel model, TaskExecutor executor, Limits limits) {
    try (executor) {
      return Benders.solve(model, executor, limits, standing -> {});
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  /** Asserts that the plan costs what the result says. */
  private static void assertTrueValue(TwoStageModel model, Result result) {
    ExtensiveForm form = new ExtensiveForm(model);
    for (int column = 0; column < model.core().firstVariables(); column++) {
      form.fix(
          column,
          result.firstStage().getOrDefault(model.core().variables().get(column).name(), 0.0));
    }
    assertClose(result.sense().orient(result.standing().objective().orElseThrow()), form.optimum());
  }

  private static TaskExecutor executor(String kind, TwoStageModel model) {
    return switch (kind) {
      case "three threads" -> new ThreadExecutor(model, 3);
      case "HiGHS" -> new ThreadExecutor(() -> new RecourseEvaluator(model, HighsLp::new), 1);
      case "tiny tasks" -> new RecordingExecutor(new RecourseEvaluator(model), 7, 0);
      default -> new RecordingExecutor(new RecourseEvaluator(model), 2, 100);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"three threads", "HiGHS", "tiny tasks", "whole candidates"})
  void matchesTheExtensiveForm(String kind) {
    Random random = new Random(kind.hashCode());
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    Set<String> cuts = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      TwoStageModel model = RandomModels.create(random);
      double expected = new ExtensiveForm(model).optimum();
      Result result = solve(model, executor(kind, model), Limits.NONE);
      statuses.add(result.status());
      cuts.addAll(result.statistics().cuts().keySet());
      assertThat(result.status())
          .as("trial %d", trial)
          .isEqualTo(
              Double.isFinite(expected)
                  ? Status.OPTIMAL
                  : expected > 0 ? Status.INFEASIBLE : Status.UNBOUNDED);
      if (Double.isFinite(expected)) {
        assertClose(result.sense().orient(result.standing().objective().orElseThrow()), expected);
        assertClose(result.sense().orient(result.standing().bound().orElseThrow()), expected);
        assertTrueValue(model, result);
      }
    }
    assertThat(statuses).containsOnly(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(cuts).containsOnly("benders", "integer-l-shaped", "feasibility", "no-good");
  }

  @ParameterizedTest
  @ValueSource(ints = {135, 10023})
  void agreesWhereHighsNeedsASecondAttemptWithoutPresolve(int seed) {
    TwoStageModel model = RandomModels.create(new Random(seed));
    Result result = solve(model, executor("", model), Limits.NONE);
    double cost =
        switch (result.status()) {
          case INFEASIBLE -> Double.POSITIVE_INFINITY;
          case UNBOUNDED -> Double.NEGATIVE_INFINITY;
          default -> result.sense().orient(result.standing().objective().orElseThrow());
        };
    assertThat(cost).isCloseTo(new ExtensiveForm(model).optimum(), within(1e-5));
  }

  @Test
  void solvesNoScenarioTwiceForACandidateAndAbandonsLosers() {
    Random random = new Random(2);
    long abandoned = 0;
    long relaxed = 0;
    long exact = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      TwoStageModel model = RandomModels.create(random);
      RecordingExecutor executor = new RecordingExecutor(new RecourseEvaluator(model), 1, 100);
      abandoned += solve(model, executor, Limits.NONE).statistics().abandoned();
      List<RecordingExecutor.Solved> binary =
          executor.solved.stream()
              .filter(solved -> Candidate.isBinary(solved.candidate()))
              .toList();
      assertThat(binary).as("trial %d", trial).doesNotHaveDuplicates();
      relaxed += binary.stream().filter(solved -> solved.kind() == Task.Kind.RELAXED).count();
      exact += binary.stream().filter(solved -> solved.kind() == Task.Kind.EXACT).count();
    }
    assertThat(abandoned).isPositive();
    assertThat(exact).isBetween(1L, relaxed / 2);
  }

  @Test
  void whereverItIsStoppedTheBoundIsValidAndThePlanIsTrue() {
    Random random = new Random(3);
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    for (int trial = 0; trial < TRIALS; trial++) {
      TwoStageModel model = RandomModels.create(random);
      double expected = new ExtensiveForm(model).optimum();
      AtomicInteger ticksLeft = new AtomicInteger(random.nextInt(150));
      Limits limits = new Limits(Long.MAX_VALUE, 0, ticksLeft::decrementAndGet, StopSignal.NEVER);
      Result result = solve(model, executor("whole candidates", model), limits);
      statuses.add(result.status());
      result
          .standing()
          .bound()
          .ifPresent(
              bound ->
                  assertThat(result.sense().orient(bound)).isLessThanOrEqualTo(expected + 1e-6));
      if (result.standing().objective().isPresent()) {
        assertTrueValue(model, result);
      }
      assertThat(result.stopReason() == StopReason.TIME_LIMIT)
          .isEqualTo(result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN);
    }
    assertThat(statuses).contains(Status.FEASIBLE, Status.UNKNOWN);
  }

  private static TwoStageModel cover(Variable first, List<List<Outcome>> blocks) {
    List<Variable> variables = List.of(first, Variable.nonNegative("y", 2));
    Constraint need = Constraint.atLeast("need", SparseVector.of(1, 1), 3);
    return new TwoStageModel(
        new Core("cover", Sense.MIN, 0, variables, List.of(need), 1, 0),
        new Distribution(List.of(), blocks));
  }

  @Test
  void refusesWhatItCannotSolveExactly() {
    TwoStageModel continuous = cover(Variable.nonNegative("x", 1), List.of());
    assertThatThrownBy(() -> solve(continuous, executor("", continuous), Limits.NONE))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("'x' is continuous");
    assertThat(Benders.obstacle(cover(new Variable("x", 1, 0, 2, true), List.of())).orElseThrow())
        .contains("'x' is a general integer");
    List<Outcome> coin = Collections.nCopies(2, new Outcome(0.5, new int[0], new double[0]));
    assertThat(
            Benders.obstacle(cover(Variable.binary("x", 1), Collections.nCopies(70, coin)))
                .orElseThrow())
        .contains("1.18e+21 scenarios");
  }

  @Test
  void aBackEndThatFailsGivesNoResult() {
    TwoStageModel model = cover(Variable.binary("x", 1), List.of());
    AtomicInteger solves = new AtomicInteger();
    Function<LpModel, LpSolver> failing =
        lp -> {
          LpSolver real = new TunedLp(lp);
          return (LpSolver)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {LpSolver.class},
                  (proxy, method, arguments) -> {
                    if (method.getName().equals("solve") && solves.incrementAndGet() == 2) {
                      throw new SolverFailure("broken");
                    }
                    return method.invoke(real, arguments);
                  });
        };
    assertThatThrownBy(
            () ->
                solve(
                    model,
                    new ThreadExecutor(() -> new RecourseEvaluator(model, failing), 1),
                    Limits.NONE))
        .isInstanceOf(SolverFailure.class)
        .hasMessage("broken");
  }

  @Test
  void groupsCoverTheScenariosOnce() {
    for (int scenarios : new int[] {1, 15, 17, 2000, 9_999_991}) {
      Groups groups = Groups.of(scenarios);
      assertThat(groups.first(0)).isZero();
      assertThat(groups.end(groups.count() - 1)).isEqualTo(scenarios);
      for (int group = 0; group < groups.count(); group++) {
        int end = groups.end(group);
        assertThat(groups.of(new Task.Slice(groups.first(group), end, 0))).isEqualTo(group);
        assertThat(groups.of(new Task.Slice(end - 1, end, 0))).isEqualTo(group);
      }
    }
  }
}
