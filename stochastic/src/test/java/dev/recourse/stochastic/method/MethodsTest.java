package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.dual.DualDecompositionMethod;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.patterns.DantzigWolfeMethod;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method against the extensive form, at a gap of zero, on every class that it takes. */
@Timeout(3600)
class MethodsTest {
  private static final int TRIALS = Integer.getInteger("trials", 45);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  private interface Trial {
    void run(TwoStageModel model, Random random);
  }

  static Stream<Arguments> cases() {
    return SolutionMethod.all().stream()
        .filter(method -> method.name().matches(System.getProperty("method", ".*")))
        // Random rows never fall into blocks, so PlannerModelsTest has this method's models.
        .filter(method -> !(method instanceof DantzigWolfeMethod))
        .flatMap(
            method ->
                Stream.of(ModelClass.values())
                    .filter(
                        kind ->
                            !(method instanceof D2Method) || kind == ModelClass.BINARY_THEN_MIXED)
                    .filter(
                        kind ->
                            !(method instanceof BendersMethod)
                                || kind == ModelClass.BINARY_THEN_MIXED
                                || kind == ModelClass.INTEGER_THEN_MIXED
                                || kind.name().endsWith("LINEAR"))
                    .map(kind -> arguments(method, kind)));
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Runs a trial on each seed's model that the method takes, and reports every seed that fails. */
  private static void forEachSeed(SolutionMethod method, ModelClass kind, int count, Trial trial) {
    List<String> failures = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
      Random random = random(seed);
      TwoStageModel model = kind.create(random);
      try {
        if (method.obstacle(model).isEmpty()) {
          trial.run(model, random);
        }
      } catch (AssertionError | RuntimeException e) {
        failures.add("seed " + seed + ": " + String.valueOf(e).replaceAll("\\s+", " "));
      }
    }
    assertThat(failures).isEmpty();
  }

  private static SolveResult solve(
      SolutionMethod method, TwoStageModel model, SearchLimits limits) {
    try (TaskExecutor executor = new RecordingExecutor(model, 2, 100)) {
      return method.solve(model, executor, limits, snapshot -> {});
    }
  }

  private static SolveResult solve(SolutionMethod method, TwoStageModel model) {
    return solve(method, model, SearchLimits.NONE.withNodes(Integer.getInteger("nodes", 20_000)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesTheExtensiveForm(SolutionMethod method, ModelClass kind) {
    Set<SolveStatus> statuses = EnumSet.noneOf(SolveStatus.class);
    forEachSeed(
        method,
        kind,
        TRIALS,
        (model, random) -> {
          SolveResult result = solve(method, model);
          statuses.add(result.status());
          Reference.assertProves(result, new Reference(model).optimum());
          Reference.assertTrueValue(model, result);
          assertWitness(model, result);
        });
    assertThat(statuses).contains(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE);
  }

  /** Asserts that a scenario is named exactly when one shows the verdict, and that it does. */
  private static void assertWitness(TwoStageModel model, SolveResult result) {
    if (result.status() == SolveStatus.INFEASIBLE) {
      CoreModel core = model.core();
      CoreModel firstStage =
          new CoreModel(
              "",
              core.sense(),
              0,
              core.variables().subList(0, core.firstVariables()),
              core.constraints().subList(0, core.firstConstraints()),
              core.firstVariables(),
              core.firstConstraints());
      List<Integer> culprits =
          IntStream.rangeClosed(
                  1, alone(firstStage) == Double.POSITIVE_INFINITY ? 0 : model.scenarios())
              .filter(number -> alone(model.realised(number - 1)) == Double.POSITIVE_INFINITY)
              .boxed()
              .toList();
      assertThat(result.witness().isPresent()).isEqualTo(!culprits.isEmpty());
      result.witness().ifPresent(scenario -> assertThat(culprits).contains(scenario.number()));
    } else if (result.witness().isPresent()) {
      assertThat(result.status()).isEqualTo(SolveStatus.UNBOUNDED);
      assertThat(alone(model.realised(result.witness().get().number() - 1)))
          .isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  private static double alone(CoreModel core) {
    return new Reference(new TwoStageModel(core, new Distribution(List.of(), List.of()))).optimum();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void splittingAScenarioChangesNothing(SolutionMethod method, ModelClass kind) {
    forEachSeed(
        method,
        kind,
        TRIALS / 4,
        (model, random) ->
            Reference.assertProves(
                solve(method, Rewrites.splitScenario(model, random)),
                new Reference(model).optimum()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void changingUnitsChangesNothing(SolutionMethod method, ModelClass kind) {
    forEachSeed(
        method,
        kind,
        TRIALS / 4,
        (model, random) ->
            Reference.assertProves(
                solve(method, Rewrites.rescale(model, random)), new Reference(model).optimum()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void fromAnyCheckpointAnyMethodReachesTheOptimumAndNeverFallsBack(
      SolutionMethod method, ModelClass kind) {
    forEachSeed(
        method,
        kind,
        TRIALS / 4,
        (model, random) -> {
          double optimum = new Reference(model).optimum();
          MemoryJournal first = new MemoryJournal(Checkpoint.EMPTY);
          SearchLimits rough =
              new SearchLimits(
                  20_000,
                  random.nextInt(2) * 0.3,
                  SearchLimits.NONE.secondsLeft(),
                  StopSignal.NEVER);
          resume(method, model, rough, first);
          SolutionMethod other =
              SolutionMethod.all().get(random.nextInt(SolutionMethod.all().size()));
          for (SolutionMethod next :
              List.of(method, other.obstacle(model).isEmpty() ? other : method)) {
            Checkpoint checkpoint = first.saved.get(random.nextInt(first.saved.size()));
            SolveResult result =
                resume(
                    next,
                    model,
                    SearchLimits.NONE.withNodes(20_000),
                    new MemoryJournal(checkpoint));
            Reference.assertProves(result, optimum);
            Reference.assertTrueValue(model, result);
          }
          SolveResult atOnce =
              resume(method, model, SearchLimits.NONE.withInterruption(() -> true), first);
          assertThat(atOnce.snapshot().objective().isPresent()).isEqualTo(Double.isFinite(optimum));
        });
  }

  private static SolveResult resume(
      SolutionMethod method, TwoStageModel model, SearchLimits limits, CheckpointJournal journal) {
    SearchProgress before =
        journal
            .latest()
            .search()
            .map(saved -> saved.state().progress())
            .orElse(SearchProgress.START);
    Sense sense = model.core().sense();
    Consumer<BoundsSnapshot> noWorse =
        snapshot -> {
          if (Double.isFinite(before.incumbent())) {
            assertThat(sense.orient(snapshot.objective().orElseThrow()))
                .isLessThanOrEqualTo(before.incumbent());
            assertThat(
                    snapshot.bound().stream()
                        .map(sense::orient)
                        .findAny()
                        .orElse(Double.NEGATIVE_INFINITY))
                .isGreaterThanOrEqualTo(before.bound() - 1e-6);
          }
        };
    try (TaskExecutor executor = new RecordingExecutor(model, 2, 100)) {
      return SolveStrategy.USUAL.by(method).solve(model, executor, limits, journal, noWorse);
    }
  }

  /** SCIP's usual presolve loses the optimum of this model. */
  @Test
  void theExtensiveFormKeepsAnOptimumThroughPresolve() {
    TwoStageModel model = ModelClass.BINARY_THEN_MIXED.create(random(1051));
    Reference.assertProves(solve(new ExtensiveFormMethod(), model), new Reference(model).optimum());
  }

  /** Equations tie a continuous first stage to integer recourse, and no plan satisfies them all. */
  @Test
  void dualDecompositionProvesThatNoPlanLiesBetweenTheIntegers() {
    TwoStageModel model = ModelClass.CONTINUOUS_THEN_MIXED.create(random(755));
    assertThat(solve(new DualDecompositionMethod(), model).status())
        .isEqualTo(SolveStatus.INFEASIBLE);
  }

  /** Without scaling, the cuts on these units leave open whether the model is unbounded. */
  @ParameterizedTest
  @MethodSource("cases")
  void unevenUnitsDoNotHideWhetherAModelIsUnbounded(SolutionMethod method, ModelClass kind) {
    Random random = random(236);
    TwoStageModel model = kind.create(random);
    SolutionMethod exact =
        method.obstacle(model).isEmpty() ? method : SolutionMethod.suiting(model);
    Reference.assertProves(
        solve(exact, Rewrites.rescale(model, random)), new Reference(model).optimum());
  }

  /** Scenarios conflict in a variable a millionth the size of another, and weights round off 1. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void dualDecompositionEndsOnVeryUnevenUnits() {
    Random random = random(71);
    TwoStageModel model = ModelClass.CONTINUOUS_THEN_MIXED.create(random);
    Reference.assertProves(
        solve(new DualDecompositionMethod(), Rewrites.rescale(model, random)),
        new Reference(model).optimum());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void whereverItIsStoppedTheBoundIsValidAndThePlanIsTrue(SolutionMethod method, ModelClass kind) {
    forEachSeed(
        method,
        kind,
        TRIALS / 3,
        (model, random) -> {
          double optimum = new Reference(model).optimum();
          AtomicInteger ticksLeft = new AtomicInteger(random.nextInt(120));
          SolveResult result =
              solve(
                  method,
                  model,
                  new SearchLimits(
                      Long.MAX_VALUE, 0, ticksLeft::decrementAndGet, StopSignal.NEVER));
          result
              .snapshot()
              .bound()
              .ifPresent(
                  bound ->
                      assertThat(result.sense().orient(bound))
                          .isLessThanOrEqualTo(optimum + 1e-6 * (1 + Math.abs(bound))));
          Reference.assertTrueValue(model, result);
          if (result.stopReason() == StopReason.TIME_LIMIT) {
            assertThat(result.status()).isIn(SolveStatus.FEASIBLE, SolveStatus.UNKNOWN);
          } else {
            Reference.assertProves(result, optimum);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aBackEndThatFailsMidRunGivesAnErrorAndNoResult(SolutionMethod method, ModelClass kind) {
    AtomicInteger failures = new AtomicInteger();
    forEachSeed(
        method,
        kind,
        TRIALS / 6,
        (model, random) -> {
          AtomicInteger solvesLeft = solvesBeforeFailing(model, random);
          try (TaskExecutor executor =
              new ThreadExecutor(
                  new ModelCache(
                      model, lp -> failing(lp, solvesLeft, () -> new SolverFailure("broken")), 1),
                  1)) {
            Reference.assertProves(
                method.solve(model, executor, SearchLimits.NONE, snapshot -> {}),
                new Reference(model).optimum());
            assertThat(solvesLeft).hasValueGreaterThanOrEqualTo(0);
          } catch (SolverFailure e) {
            assertThat(e).hasMessage("broken");
            failures.incrementAndGet();
          }
        });
    assertThat(failures).hasPositiveValue();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void scenariosThatStayInDoubtEndInWhatHoldsAndSayWhy(SolutionMethod method, ModelClass kind) {
    List<String> warnings = new ArrayList<>();
    forEachSeed(
        method,
        kind,
        TRIALS / 6,
        (model, random) -> {
          AtomicInteger solvesLeft = solvesBeforeFailing(model, random);
          ModelCache bench =
              new ModelCache(
                  model, lp -> failing(lp, solvesLeft, () -> new NumericalFailure("in doubt")), 1);
          try (TaskExecutor executor = new ThreadExecutor(bench, 1)) {
            SolveResult result = method.solve(model, executor, SearchLimits.NONE, snapshot -> {});
            warnings.addAll(result.warnings());
            double optimum = new Reference(model).optimum();
            if (result.stopReason() == StopReason.NUMERICAL_LIMIT) {
              assertThat(result.warnings()).isNotEmpty();
              result
                  .snapshot()
                  .bound()
                  .ifPresent(
                      bound ->
                          assertThat(result.sense().orient(bound))
                              .isLessThanOrEqualTo(optimum + 1e-6));
            } else {
              Reference.assertProves(result, optimum);
            }
          }
        });
    if (!(method instanceof ExtensiveFormMethod)) {
      assertThat(warnings)
          .anyMatch(warning -> warning.contains("(in doubt), so extensive carried on"));
    }
  }

  /** Lets the first pass over the scenarios succeed, so that the failure comes in the search. */
  private static AtomicInteger solvesBeforeFailing(TwoStageModel model, Random random) {
    return new AtomicInteger(model.scenarios() + random.nextInt(2 * model.scenarios()));
  }

  private static LpSolver failing(
      LpModel lp, AtomicInteger solvesLeft, Supplier<SolverFailure> failure) {
    LpSolver real = new AutoLpSolver(lp);
    return (LpSolver)
        Proxy.newProxyInstance(
            MethodsTest.class.getClassLoader(),
            new Class<?>[] {LpSolver.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("solve") && solvesLeft.decrementAndGet() < 0) {
                throw failure.get();
              }
              return method.invoke(real, arguments);
            });
  }
}
