package dev.recourse.problems.arcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.cuts.CutsetSeparation;
import dev.recourse.problems.arcs.search.BranchCutAndPrice;
import dev.recourse.problems.arcs.search.OneIndexRelaxation;
import dev.recourse.problems.arcs.streets.Street;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.arcs.streets.VehicleAssignment;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(3600)
class BranchCutAndPriceTest {
  private static final int TRIALS = Integer.getInteger("trials", 120);

  /**
   * The plan search would solve these by itself, and hide a cut or a branching that removes the
   * optimum.
   */
  private static SearchTree tree(
      StreetNetwork streets, int ngSize, boolean cuts, SearchState state) {
    Formulation.Setup setup = BranchCutAndPrice.withoutShortcuts(streets, ngSize, cuts);
    return new SearchTree(
        AutoLpSolver.forPricing(setup.lp()),
        setup.integers(),
        setup.plugins(),
        setup.order(),
        state,
        new Mailbox());
  }

  private static void assertCost(StreetNetwork streets, SparseVector values, double cost) {
    assertThat(SmallStreets.recost(streets, VehicleAssignment.plan(streets, values)))
        .isCloseTo(cost, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "8, false", "8, true"})
  void matchesEnumerationAlsoWhenStoppedAndResumed(int ngSize, boolean cuts) {
    for (int seed = 0; seed < TRIALS; seed++) {
      StreetNetwork streets = SmallStreets.create(seed, 8);
      double optimum = SmallStreets.optimum(streets);
      String label = "seed " + seed;
      Consumer<SearchProgress> valid =
          progress -> assertThat(progress.bound()).as(label).isLessThanOrEqualTo(optimum + 1e-6);
      Random random = new Random(seed);
      AtomicInteger looks = new AtomicInteger(random.nextInt(60));
      SearchTree first = tree(streets, ngSize, cuts, SearchState.FRESH);
      valid.accept(
          first
              .run(
                  SearchLimits.NONE
                      .withNodes(random.nextInt(6))
                      .withInterruption(() -> looks.decrementAndGet() < 0),
                  valid)
              .progress());

      TreeResult result = tree(streets, ngSize, cuts, first.state()).run(SearchLimits.NONE, valid);
      assertThat(result.reason()).as(label).isEqualTo(StopReason.CONVERGED);
      assertThat(result.progress().incumbent()).as(label).isCloseTo(optimum, within(1e-6));
      result.incumbent().ifPresent(plan -> assertCost(streets, plan.values(), plan.objective()));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-9", "1e9"})
  void theUnitOfCostChangesNothing(double unit) {
    for (int seed = 0; seed < TRIALS / 4; seed++) {
      StreetNetwork streets = SmallStreets.create(seed, 8);
      TwoStageModel model =
          new ArcRoutingFormulation(streets.withCostsIn(unit), 8, streets.vehicles).model();
      try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
        SolveResult result =
            SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, snapshot -> {});
        assertThat(result.stopReason()).as("seed " + seed).isEqualTo(StopReason.CONVERGED);
        assertThat(result.snapshot().objective().orElse(Double.POSITIVE_INFINITY) * unit)
            .as("seed " + seed)
            .isCloseTo(SmallStreets.optimum(streets), within(1e-6));
      }
    }
  }

  @Test
  void theWholeMethodMatchesItToo() {
    for (int seed = 0; seed < TRIALS; seed++) {
      StreetNetwork streets = SmallStreets.create(seed, 8);
      TwoStageModel model = new ArcRoutingFormulation(streets, 8, streets.vehicles).model();
      double optimum = SmallStreets.optimum(streets);
      try (TaskExecutor executor = new ThreadExecutor(model, 1 + seed % 2)) {
        SolveResult result =
            SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, snapshot -> {});
        assertThat(result.status())
            .as("seed " + seed)
            .isEqualTo(Double.isFinite(optimum) ? SolveStatus.OPTIMAL : SolveStatus.INFEASIBLE);
        if (Double.isFinite(optimum)) {
          assertThat(result.snapshot().objective().orElseThrow()).isCloseTo(optimum, within(1e-6));
          assertCost(streets, model.core().plan(result.firstStage()), optimum);
        }
      }
    }
  }

  @Test
  void theOneIndexBoundHoldsAndIsOftenTight() {
    int tight = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      StreetNetwork streets = SmallStreets.create(seed, 8);
      double optimum = SmallStreets.optimum(streets);
      double bound =
          new OneIndexRelaxation(streets, new CutsetSeparation(streets))
              .search(() -> Double.POSITIVE_INFINITY, StopSignal.NEVER)
              .progress()
              .bound();
      assertThat(bound).as("seed " + seed).isLessThanOrEqualTo(optimum + 1e-6);
      tight += bound > optimum - 1e-6 ? 1 : 0;
    }
    assertThat(tight).isGreaterThan(TRIALS / 3);
  }

  @Test
  void loadsThatFitInSumButNotInVehiclesAreInfeasible() {
    StreetNetwork streets =
        new StreetNetwork(
            "",
            IntStream.of(5, 6, 7)
                .mapToObj(demand -> new Street("a", "b", 1, demand, true))
                .toList(),
            "a",
            10,
            2);
    assertThat(streets.whyInfeasible()).isEmpty();
    assertThat(
            tree(streets, 8, true, SearchState.FRESH)
                .run(SearchLimits.NONE, progress -> {})
                .progress()
                .bound())
        .isInfinite()
        .isPositive();
  }
}
