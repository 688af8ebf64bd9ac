package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.interdiction.InterdictionFamily;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.recourse.BoundTask;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ThreadExecutor;
import dev.recourse.stochastic.work.WholeProblemTask;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What every way of having tasks run must do. Each test gets two one-thread workers. */
@Timeout(120)
abstract class TaskExecutorContract {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;
  JobInput job;
  TwoStageModel model;

  abstract TaskExecutor open(JobInput input);

  @BeforeEach
  void generate() {
    job = Fixtures.job(Fixtures.generate(folder, 4, 12, 60));
    model = job.read(warning -> {});
  }

  static Task task(TaskKind kind, int open, double allowance, Task.Slice... slices) {
    SparseVector candidate =
        SparseVector.of(IntStream.range(0, 4).mapToDouble(j -> (open >> j) & 1).toArray());
    return new Task(kind, candidate, List.of(slices), allowance, false);
  }

  static Task task(TaskKind kind, int open) {
    return task(
        kind, open, INFINITY, new Task.Slice(0, 25, -INFINITY), new Task.Slice(25, 60, -INFINITY));
  }

  /** Returns a task that ends only by being cancelled. */
  static Task endless() {
    return task(
        new RelaxedTask(Strengthening.NONE),
        1,
        INFINITY,
        new Task.Slice(0, Integer.MAX_VALUE, INFINITY));
  }

  /** Asserts that the result has the values that a direct evaluation gives. */
  void assertAnswers(Task task, TaskResult result) {
    try (RecourseEvaluator evaluator = new RecourseEvaluator(model, HighsLp::new)) {
      List<SliceResult> expected = evaluator.evaluate(task, "", StopSignal.NEVER).slices();
      assertThat(result.slices()).hasSameSizeAs(task.slices());
      for (int index = 0; index < expected.size(); index++) {
        SliceResult.Value wanted = (SliceResult.Value) expected.get(index);
        SliceResult.Value actual = (SliceResult.Value) result.slices().get(index);
        assertThat(actual.relaxed()).isCloseTo(wanted.relaxed(), within(1e-6));
        if (task.kind() instanceof ExactTask) {
          assertThat(actual.exact().orElseThrow())
              .isCloseTo(wanted.exact().orElseThrow(), within(1e-6));
        }
      }
    }
  }

  @Test
  void givesEachOfManyTasksItsOwnAnswer() {
    try (TaskExecutor executor = open(job)) {
      List<Task> tasks =
          Stream.of(new BoundTask(), new RelaxedTask(Strengthening.NONE), new ExactTask())
              .flatMap(kind -> IntStream.range(8, 16).mapToObj(open -> task(kind, open)))
              .toList();
      List<CompletableFuture<TaskResult>> results = tasks.stream().map(executor::submit).toList();
      IntStream.range(0, tasks.size())
          .forEach(index -> assertAnswers(tasks.get(index), results.get(index).join()));
      await()
          .until(
              () -> executor.workers() == 2 && executor.threads() == 2 && executor.capacity() >= 2);
    }
  }

  @Test
  void stopsATaskWhoseAllowanceIsUsedUp() {
    try (TaskExecutor executor = open(job)) {
      Task hopeless =
          task(
              new RelaxedTask(Strengthening.NONE),
              0,
              1,
              new Task.Slice(0, 30, 0),
              new Task.Slice(30, 60, 0));
      TaskResult result = executor.submit(hopeless).join();
      assertThat(result.slices()).hasSize(1);
      assertThat(result.effort().solves()).isEqualTo(30);
    }
  }

  @Test
  void cancellingFreesTheWorkers() {
    try (TaskExecutor executor = open(job)) {
      executor.submit(task(new RelaxedTask(Strengthening.NONE), 1)).join();
      List<CompletableFuture<TaskResult>> running =
          Stream.generate(() -> executor.submit(endless())).limit(4).toList();
      await()
          .during(Duration.ofMillis(500))
          .until(() -> running.stream().noneMatch(Future::isDone));
      running.forEach(result -> result.cancel(false));
      assertAnswers(task(new ExactTask(), 3), executor.submit(task(new ExactTask(), 3)).join());
    }
  }

  @Test
  void aTaskThatFailsIsAFailureAndOthersGoOn() {
    try (TaskExecutor executor = open(job)) {
      Task impossible =
          task(new RelaxedTask(Strengthening.NONE), 1, INFINITY, new Task.Slice(-5, 0, INFINITY));
      assertThatThrownBy(() -> executor.submit(impossible).join())
          .hasCauseInstanceOf(SolverFailure.class);
      assertAnswers(task(new ExactTask(), 5), executor.submit(task(new ExactTask(), 5)).join());
    }
  }

  @Test
  void closingCancelsWhatIsOut() {
    CompletableFuture<TaskResult> result;
    try (TaskExecutor executor = open(job)) {
      result = executor.submit(endless());
    }
    await().until(result::isCancelled);
  }

  @Test
  void carriesAWholeSolveByEachMethod() {
    JobInput small = Fixtures.job(Fixtures.generate(folder, 4, 12, 6));
    TwoStageModel solved = small.read(warning -> {});
    Map<SolutionMethod, SolveResult> results = new HashMap<>();
    try (TaskExecutor executor = open(small)) {
      for (SolutionMethod method : SolutionMethod.all()) {
        if (method.obstacle(solved).isEmpty()) {
          results.put(method, method.solve(solved, executor, SearchLimits.NONE, snapshot -> {}));
        }
      }
    }
    double optimum = results.get(new ExtensiveFormMethod()).snapshot().objective().orElseThrow();
    assertThat(results.values())
        .hasSize(4)
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
              assertThat(result.snapshot().objective().orElseThrow())
                  .isCloseTo(optimum, within(1e-6));
            });
    assertThat(results.get(new D2Method()).statistics().cuts().get("d2")).isPositive();
  }

  @Test
  void carriesEachStrengtheningOnBothFamilies() {
    List<InputFile> files =
        Stream.of("warehouses", "border-sensors", "border-arcs", "border-trips")
            .map(name -> InputFile.read(Path.of("../examples/" + name + ".txt")))
            .toList();
    for (JobInput input :
        List.of(
            FacilityFamily.input(files.get(0), Map.of("scenarios", "3", "seed", "5")),
            InterdictionFamily.input(
                files.get(1), files.get(2), files.get(3), Map.of("budget", "3")))) {
      TwoStageModel solved = input.read(warning -> {});
      try (TaskExecutor executor = open(input)) {
        double optimum =
            new ExtensiveFormMethod()
                .solve(solved, executor, SearchLimits.NONE, snapshot -> {})
                .snapshot()
                .objective()
                .orElseThrow();
        for (StrengtheningChoice choice : StrengtheningChoice.values()) {
          SolveResult result =
              new SolveStrategy(
                      Optional.of(new BendersMethod()),
                      OptionValues.NONE.with(BendersMethod.STRENGTHEN, choice),
                      Risk.NEUTRAL)
                  .solve(
                      solved, executor, SearchLimits.NONE, CheckpointJournal.NONE, snapshot -> {});
          assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
          assertThat(result.snapshot().objective().orElseThrow())
              .isCloseTo(optimum, within(1e-6 * optimum));
        }
      }
    }
  }

  @Test
  void aSeedGivesTheSameEstimateAsOneThreadDoes() {
    JobInput roads =
        RoutingFamily.input(
            "failure-path",
            InputFile.read(Path.of("../examples/roads.csv")),
            Map.of("two-way", "true"));
    StudyRequest request =
        new StudyRequest(
            new SolveStrategy(Optional.empty(), OptionValues.NONE, new Risk(0.8, 0.3)),
            Optional.of(new SamplingSettings(9, 20, 4, 50, true)),
            true);
    for (JobInput input : List.of(job, roads)) {
      TwoStageModel sampled = input.read(warning -> {});
      try (TaskExecutor executor = open(input);
          TaskExecutor alone = new ThreadExecutor(sampled, 1)) {
        List<double[]> figures =
            Stream.of(executor, alone)
                .map(
                    each ->
                        new Study(sampled, each, SearchLimits.NONE, snapshot -> {}).solve(request))
                .map(
                    answer ->
                        new double[] {
                          answer.result().snapshot().objective().orElseThrow(),
                          answer.result().snapshot().bound().orElseThrow(),
                          answer.estimate().orElseThrow().gapLimit().orElseThrow(),
                          answer.information().orElseThrow().evpi().orElseThrow().value()
                        })
                .toList();
        assertThat(figures.get(0)).containsExactly(figures.get(1), within(1e-6));
      }
    }
  }

  @Test
  void aHurriedProblemAnswersWithWhatIsKnown() {
    Random random = new Random(1);
    String places =
        "DIMENSION: 150\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
            + IntStream.rangeClosed(1, 150)
                .mapToObj(id -> id + " " + random.nextInt(1000) + " " + random.nextInt(1000) + "\n")
                .collect(Collectors.joining());
    JobInput tour =
        RoutingFamily.input(
            "deadline-tour",
            new InputFile("tour", places.getBytes(StandardCharsets.UTF_8)),
            Map.of("deadline", "27000"));
    try (TaskExecutor executor = open(tour)) {
      CompletableFuture<TaskResult> result =
          executor.submit(
              wholeProblem(
                  ScenarioScope.of(new SampleKey(1, 0, 500, 0)),
                  SolveStrategy.USUAL.settings(0, Long.MAX_VALUE, INFINITY)));
      await()
          .atMost(Duration.ofSeconds(60))
          .until(
              () -> {
                executor.hurry();
                return result.isDone();
              });
      assertThat(((SliceResult.Solved) result.join().slices().get(0)).ending())
          .isEqualTo(SliceResult.Ending.TIME_LIMIT);

      Task brief =
          wholeProblem(
              ScenarioScope.of(new SampleKey(1, 0, 500, 0)),
              SolveStrategy.USUAL.settings(0, Long.MAX_VALUE, 0));
      SliceResult.Solved solved =
          (SliceResult.Solved) executor.submit(brief).join().slices().get(0);
      assertThat(solved.plan().size()).isEqualTo(150);
      assertThat(solved.bound()).isPositive().isLessThan(solved.objective());
    }
  }

  private static Task wholeProblem(ScenarioScope scope, SubproblemSettings settings) {
    return new WholeProblemTask(settings).in(scope);
  }
}
