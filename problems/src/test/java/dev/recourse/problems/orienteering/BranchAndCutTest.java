package dev.recourse.problems.orienteering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(3600)
class BranchAndCutTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);

  static Stream<Set<CutFamily>> choices() {
    return Stream.concat(
        Stream.of(CutFamily.values()).map(Set::of),
        Stream.of(Set.of(), BranchAndCut.USUAL, EnumSet.allOf(CutFamily.class)));
  }

  /** Local search would solve these by itself, and hide a cut that removes the optimum. */
  private static SearchTree tree(Places places, Set<CutFamily> families, SearchState state) {
    Formulation.Setup setup = BranchAndCut.withoutLocalSearch(places, families);
    return new SearchTree(
        AutoLpSolver.forPricing(setup.lp()),
        setup.integers(),
        setup.plugins(),
        setup.order(),
        state,
        new Mailbox());
  }

  private static void assertTrue(Places places, FeasibleSolution plan) {
    List<String> stops =
        ((RouteStops) BranchAndCut.model(places, Set.of()).structure().orElseThrow())
            .stops(plan.values());
    int[] route =
        IntStream.concat(stops.stream().mapToInt(Integer::parseInt), IntStream.of(places.end))
            .toArray();
    assertThat(stops)
        .doesNotHaveDuplicates()
        .startsWith("" + places.start)
        .contains("" + places.end);
    assertThat(
            IntStream.range(1, route.length)
                .mapToDouble(stop -> places.time[route[stop - 1]][route[stop]])
                .sum())
        .isLessThanOrEqualTo(places.budget + 1e-9);
    assertThat(stops.stream().mapToDouble(id -> places.prize[Integer.parseInt(id)]).sum())
        .isCloseTo(-plan.objective(), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("choices")
  void matchesDynamicProgrammingAlsoWhenStoppedAndResumed(Set<CutFamily> families) {
    Set<String> used = new HashSet<>();
    for (int seed = 0; seed < TRIALS; seed++) {
      Places places = SmallPlaces.create(seed, families.size() > 1 ? 14 : 11);
      double optimum = -SmallPlaces.optimum(places);
      String label = "seed " + seed;
      Consumer<SearchProgress> valid =
          progress -> assertThat(progress.bound()).as(label).isLessThanOrEqualTo(optimum + 1e-6);
      Random random = new Random(seed);
      AtomicInteger looks = new AtomicInteger(random.nextInt(200));
      SearchTree first = tree(places, families, SearchState.FRESH);
      used.addAll(
          first
              .run(
                  SearchLimits.NONE
                      .withNodes(random.nextInt(12))
                      .withInterruption(() -> looks.decrementAndGet() < 0),
                  valid)
              .cuts()
              .keySet());

      TreeResult result = tree(places, families, first.state()).run(SearchLimits.NONE, valid);
      used.addAll(result.cuts().keySet());
      assertThat(result.reason()).as(label).isEqualTo(StopReason.CONVERGED);
      assertThat(result.progress().incumbent()).as(label).isCloseTo(optimum, within(1e-6));
      result.incumbent().ifPresent(plan -> assertTrue(places, plan));
    }
    if (families.size() == 1 && !families.contains(CutFamily.BRANCH_COVER)) {
      assertThat(used).contains(families.iterator().next().word());
    }
  }

  @Test
  void theWholeMethodMatchesItToo() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Places places = SmallPlaces.create(seed, 14);
      TwoStageModel model = BranchAndCut.model(places, BranchAndCut.USUAL);
      double optimum = SmallPlaces.optimum(places);
      try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
        SolveResult result =
            SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, snapshot -> {});
        assertThat(result.status())
            .as("seed " + seed)
            .isEqualTo(Double.isFinite(optimum) ? SolveStatus.OPTIMAL : SolveStatus.INFEASIBLE);
        result
            .snapshot()
            .objective()
            .ifPresent(
                prize -> {
                  assertThat(prize).isCloseTo(optimum, within(1e-6));
                  assertTrue(
                      places, new FeasibleSolution(model.core().plan(result.firstStage()), -prize));
                });
      }
    }
  }

  @Test
  void theShortestTourIsTheShortestOfAll() {
    for (int seed = 0; seed < TRIALS / 3; seed++) {
      Places given = SmallPlaces.create(seed, 8);
      Places places = new Places("", given.ids, given.prize, given.time, 0, 0, 0);
      if (places.count > 2) {
        assertThat(BranchAndCut.shortestTour(places, Long.MAX_VALUE).bound())
            .as("seed " + seed)
            .isCloseTo(
                SmallPlaces.routes(places).stream()
                    .filter(route -> route.length > places.count)
                    .mapToDouble(places::length)
                    .min()
                    .orElseThrow(),
                within(1e-6));
      }
    }
  }

  @Test
  void aRouteThatIsTooLongByAHairIsRefused() {
    double[][] time = {{0, 1, 1}, {1, 0, 1 + 1e-10}, {1, 1 + 1e-10, 0}};
    Places places = new Places("", List.of("0", "1", "2"), new double[] {0, 2, 3}, time, 0, 0, 3);
    assertThat(
            tree(places, Set.of(), SearchState.FRESH)
                .run(SearchLimits.NONE, progress -> {})
                .progress()
                .bound())
        .isEqualTo(-3);
  }

  @ParameterizedTest
  @CsvSource({"1e9, 1", "1e-9, 1e9", "1e9, 1e-9"})
  void theUnitsOfPrizesAndTimesChangeNothing(double prizeUnit, double timeUnit) {
    for (int seed = 0; seed < TRIALS / 2; seed++) {
      Places places = SmallPlaces.create(seed, 14);
      TwoStageModel model =
          BranchAndCut.model(places.inUnits(prizeUnit, timeUnit), BranchAndCut.USUAL);
      try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
        SolveResult result =
            SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, snapshot -> {});
        assertThat(result.stopReason()).as("seed " + seed).isEqualTo(StopReason.CONVERGED);
        assertThat(result.snapshot().objective().orElse(Double.NEGATIVE_INFINITY) * prizeUnit)
            .as("seed " + seed)
            .isCloseTo(SmallPlaces.optimum(places), within(1e-6));
      }
    }
  }
}
