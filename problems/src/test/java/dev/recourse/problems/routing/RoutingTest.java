package dev.recourse.problems.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.study.ValueOfInformation;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(1800)
class RoutingTest {
  private static final int TRIALS = Integer.getInteger("trials", 40);

  private static StudyResult solve(
      TwoStageModel model, Optional<SolutionMethod> method, Risk risk, boolean information) {
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      return new Study(model, executor, SearchLimits.NONE, snapshot -> {})
          .solve(
              new StudyRequest(
                  new SolveStrategy(method, OptionValues.NONE, risk),
                  Optional.empty(),
                  information));
    }
  }

  private static TwoStageModel read(String problem, String text, Map<String, String> options) {
    return RoutingFamily.input(
            problem,
            new InputFile("roads", text.replace('|', '\n').getBytes(StandardCharsets.UTF_8)),
            options)
        .read(warning -> {});
  }

  @ParameterizedTest
  @ValueSource(strings = {"deadline-path", "failure-path", "deadline-tour"})
  void matchesEveryRouteInEveryScenario(String problem) {
    for (int seed = 0; seed < TRIALS; seed++) {
      SmallRoads roads = new SmallRoads(problem, seed);
      TwoStageModel model = roads.model();
      Risk risk = seed % 2 == 0 ? Risk.NEUTRAL : new Risk(0.7, seed % 4 == 1 ? 0.5 : 1);
      OptionalDouble optimum =
          roads.routes().stream().mapToDouble(route -> roads.objective(route, risk)).min();
      boolean written = seed % 5 == 0 && model.unwritten().isEmpty();
      StudyResult answer =
          solve(
              model,
              Optional.of(written ? new ExtensiveFormMethod() : new BendersMethod()),
              risk,
              seed % 8 == 0);
      assertThat(answer.result().status())
          .as("seed " + seed)
          .isEqualTo(optimum.isPresent() ? SolveStatus.OPTIMAL : SolveStatus.INFEASIBLE);
      if (optimum.isPresent()) {
        assertThat(answer.result().snapshot().objective().orElseThrow())
            .as("seed " + seed)
            .isCloseTo(optimum.getAsDouble(), within(1e-5));
        SparseVector plan = model.core().plan(answer.result().firstStage());
        assertThat(
                roads.objective(
                    IntStream.range(0, plan.size()).mapToObj(plan::index).toList(), risk))
            .isCloseTo(optimum.getAsDouble(), within(1e-5));
        assertThat(stops(model, answer)).startsWith("0").doesNotHaveDuplicates();
        if (!written) {
          assertThat(stops(model, answer))
              .hasSize(plan.size() + (problem.endsWith("tour") ? 0 : 1));
        }
        answer
            .information()
            .ifPresent(
                information ->
                    assertThat(information.waitAndSee().orElseThrow().value())
                        .isCloseTo(roads.waitAndSee(), within(1e-5)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deadline-path", "failure-path", "deadline-tour"})
  void theUnitOfCostChangesNothing(String problem) {
    for (int seed = 0; seed < TRIALS / 2; seed++) {
      SmallRoads roads = new SmallRoads(problem, seed);
      double factor = seed % 4 == 0 ? 1e6 : 1e-9;
      Risk risk = seed % 3 == 0 ? new Risk(0.7, 0.5) : Risk.NEUTRAL;
      OptionalDouble optimum =
          roads.routes().stream().mapToDouble(route -> roads.objective(route, risk)).min();
      SolveResult result = solve(roads.model(factor), Optional.empty(), risk, false).result();
      assertThat(result.stopReason()).as("seed " + seed).isEqualTo(StopReason.CONVERGED);
      assertThat(result.snapshot().objective().orElse(-factor) / factor)
          .as("seed " + seed)
          .isCloseTo(optimum.orElse(-1), within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deadline-path", "failure-path", "deadline-tour"})
  void cutsMeetTheLpAtFractionalPointsAndStayBelowItElsewhere(String problem) {
    for (int seed = 0; seed < TRIALS; seed++) {
      SmallRoads roads = new SmallRoads(problem, seed);
      TwoStageModel model = roads.model();
      Random random = new Random(seed);
      List<SparseVector> points =
          Stream.generate(
                  () ->
                      SparseVector.of(
                          random
                              .ints(roads.links.size(), -4, 8)
                              .mapToDouble(step -> Math.max(0, step) / 7.0)
                              .toArray()))
              .limit(4)
              .toList();
      try (RecourseEvaluator own = new RecourseEvaluator(model);
          RecourseEvaluator lp =
              new RecourseEvaluator(
                  new TwoStageModel(model.core(), model.distribution()), HighsLp::new)) {
        List<Double> values =
            points.stream().map(point -> value(lp, model, point).relaxed()).toList();
        for (int at = 0; at < points.size(); at++) {
          SliceResult.Value cut = value(own, model, points.get(at));
          assertThat(cut.relaxed()).as("seed " + seed).isCloseTo(values.get(at), within(1e-7));
          for (int other = 0; other < points.size(); other++) {
            assertThat(
                    cut.relaxed()
                        + cut.slope().dot(points.get(other))
                        - cut.slope().dot(points.get(at)))
                .isLessThan(values.get(other) + 1e-7);
          }
        }
      }
    }
  }

  private static SliceResult.Value value(
      RecourseEvaluator evaluator, TwoStageModel model, SparseVector point) {
    double none = Double.POSITIVE_INFINITY;
    Task task =
        new Task(
            new RelaxedTask(Strengthening.NONE),
            point,
            List.of(new Task.Slice(0, model.scenarios(), none)),
            none,
            false);
    return (SliceResult.Value) evaluator.evaluate(task, "", StopSignal.NEVER).slices().get(0);
  }

  /** Proposition 3.6 with a deadline of 100 and a delay of 20,000. */
  @ParameterizedTest
  @ValueSource(strings = {"deadline-path", "failure-path", "deadline-tour"})
  void aSearchGoesOnFromAnyOfItsCheckpoints(String problem) {
    for (int seed = 0; seed < TRIALS / 4; seed++) {
      SmallRoads roads = new SmallRoads(problem, seed);
      List<Checkpoint> saved = new ArrayList<>(List.of(Checkpoint.EMPTY));
      resume(roads.model(), saved);
      List<Checkpoint> earlier =
          new ArrayList<>(saved.subList(0, 1 + new Random(seed).nextInt(saved.size())));
      assertThat(resume(roads.model(), earlier).orElse(-1))
          .as("seed " + seed)
          .isCloseTo(
              roads.routes().stream()
                  .mapToDouble(route -> roads.objective(route, Risk.NEUTRAL))
                  .min()
                  .orElse(-1),
              within(1e-5));
    }
  }

  private static OptionalDouble resume(TwoStageModel model, List<Checkpoint> saved) {
    CheckpointJournal journal =
        new CheckpointJournal() {
          @Override
          public Checkpoint latest() {
            return saved.get(saved.size() - 1);
          }

          @Override
          public boolean isDue() {
            return true;
          }

          @Override
          public void save(Checkpoint checkpoint) {
            saved.add(checkpoint);
          }
        };
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      SolveResult result =
          SolveStrategy.USUAL
              .by(new BendersMethod())
              .solve(model, executor, SearchLimits.NONE, journal, snapshot -> {});
      assertThat(result.status()).isIn(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE);
      return result.snapshot().objective();
    }
  }

  @Test
  void theMeanValuePathCanBeFarFromTheBest() {
    StudyResult answer =
        solve(
            read(
                "deadline-path",
                "from,to,cost,time,probability,delay|s,t,1,0,0.005,20000|s,t,2,100,0,0",
                Map.of("deadline", "100")),
            Optional.empty(),
            Risk.NEUTRAL,
            true);
    ValueOfInformation information = answer.information().orElseThrow();
    assertThat(answer.result().snapshot().objective()).hasValue(2);
    assertThat(information.meanValue().orElseThrow().objective().orElseThrow())
        .isCloseTo(1, within(1e-9));
    assertThat(information.meanValuePlanObjective().orElseThrow().value())
        .isCloseTo(1 + (20_000 - 100) * 100.0 / 20_000, within(1e-9));
  }

  @Test
  void aBlossomCutsOffTwoHalfTrianglesAndNoTour() {
    int[][] ends = {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {0, 3}, {1, 4}, {2, 5}};
    RoadNetwork prism =
        new RoadNetwork(
            "",
            Collections.nCopies(6, ""),
            Stream.of(ends)
                .map(pair -> new RoadNetwork.Arc(pair[0], pair[1], 1, 1, 0, 0, false))
                .toList());
    double[] point = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1};
    assertThat(new TourCuts(prism).subtours(point)).isEmpty();
    assertThat(new TourCuts(prism).blossoms(point))
        .isNotEmpty()
        .allSatisfy(
            cut -> {
              assertThat(cut.terms().dot(point)).isGreaterThan(cut.upper());
              for (double[] tour :
                  new double[][] {
                    {1, 1, 0, 1, 1, 0, 1, 0, 1},
                    {1, 0, 1, 1, 0, 1, 0, 1, 1},
                    {0, 1, 1, 0, 1, 1, 1, 1, 0}
                  }) {
                assertThat(cut.terms().dot(tour)).isLessThanOrEqualTo(cut.upper());
              }
            });
  }

  @Test
  void localSearchAloneFindsTheBestSmallTours() {
    int best = 0;
    int tours = 0;
    for (int seed = 0; seed < 40; seed++) {
      SmallRoads small = new SmallRoads("deadline-tour", seed);
      Risk risk = seed % 2 == 0 ? Risk.NEUTRAL : new Risk(0.7, 0.5);
      OptionalDouble optimum =
          small.routes().stream().mapToDouble(route -> small.objective(route, risk)).min();
      TwoStageModel model = small.model();
      DeadlineRecourse deadline = (DeadlineRecourse) model.oracle().orElseThrow();
      IteratedTourSearch search =
          new IteratedTourSearch(deadline.roads(), TourObjective.of(deadline, model, risk));
      search.improve(IntStream.range(0, small.nodes).toArray(), 100);
      List<Integer> found = Arrays.stream(search.edges()).boxed().toList();
      tours += optimum.isPresent() ? 1 : 0;
      best +=
          Collections.min(found) >= 0 && small.objective(found, risk) < optimum.orElseThrow() + 1e-9
              ? 1
              : 0;
    }
    assertThat(best).isGreaterThan(tours * 3 / 4);
  }

  /**
   * Places at 0, 10, 20, 5 and 40. The fourth is as near the first as the second, and nearer than
   * the third.
   */
  private static final String LINE =
      "DIMENSION: 5|EDGE_WEIGHT_TYPE: EUC_2D|NODE_COORD_SECTION|1 0 0|2 10 0|3 20 0|4 5 0|5 40 0|";

  @Test
  void joinsEachPlaceToItsNearestEarlierOnesAndChoosesEndsAndADeadline() {
    TwoStageModel model = read("deadline-path", LINE, Map.of("neighbours", "1"));
    assertThat(model.core().variables().stream().map(Variable::name))
        .containsExactly(
            "x_1_2", "x_2_1", "x_2_3", "x_3_2", "x_1_4", "x_4_1", "x_3_5", "x_5_3", "lateness");
    // The three edges of up to 10 are short, and take 1.9 times their cost on average.
    assertThat(model.distribution().count()).isEqualTo(64);
    assertThat(model.core().name()).isEqualTo("path from 4 to 5 by 67.5");
  }

  @Test
  void aTourKeepsItsFixedEdges() {
    Map<String, String> certain = Map.of("probability", "0");
    assertThat(read("deadline-tour", LINE, certain).core().name()).isEqualTo("tour by 80");
    TwoStageModel model =
        read("deadline-tour", LINE + "FIXED_EDGES_SECTION|1 3|1 5|4 3|-1", certain);
    StudyResult answer = solve(model, Optional.empty(), Risk.NEUTRAL, false);
    assertThat(stops(model, answer)).containsExactly("1", "3", "4", "2", "5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "deadline-path; from,to,cost|a,b,-1; line 2: the cost must be from 0",
        "deadline-path; from,to,cost,probability|a,b,1,10; line 2: the delay probability must be from 0 to 1",
        "deadline-path; from,to,cost|a,a,1; line 2: the arc leads from 'a' to itself",
        "deadline-path; a,b,1; a CSV header with the columns from, to and cost",
        "failure-path; from,to,cost,delay probability|a,b,1,0; none of failure",
        "deadline-tour; from,to,cost|a,b,1|b,c,1|b,a,2; line 4: every row goes both ways"
      })
  void aFaultyTableIsRefused(String problem, String text, String message) {
    assertThatThrownBy(() -> read(problem, text, Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private static List<String> stops(TwoStageModel model, StudyResult answer) {
    return ((RouteStops) model.structure().orElseThrow()).stops(answer.plan().orElseThrow());
  }
}
