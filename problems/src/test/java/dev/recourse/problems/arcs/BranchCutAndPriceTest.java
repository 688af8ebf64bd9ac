package dev.recourse.problems.arcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.Tree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.cuts.Cutsets;
import dev.recourse.problems.arcs.search.BranchCutAndPrice;
import dev.recourse.problems.arcs.search.OneIndex;
import dev.recourse.problems.arcs.streets.Assignment;
import dev.recourse.problems.arcs.streets.Street;
import dev.recourse.problems.arcs.streets.Streets;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Status;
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
  private static Tree tree(Streets streets, int ngSize, boolean cuts, SearchState state) {
    Formulation.Setup setup = BranchCutAndPrice.withoutShortcuts(streets, ngSize, cuts);
    return new Tree(
        TunedLp.forPricing(setup.lp()),
        setup.integers(),
        setup.plugins(),
        setup.order(),
        state,
        new Mailbox());
  }

  private static void assertCost(Streets streets, SparseVector values, double cost) {
    assertThat(SmallStreets.recost(streets, Assignment.plan(streets, values)))
        .isCloseTo(cost, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "8, false", "8, true"})
  void matchesEnumerationAlsoWhenStoppedAndResumed(int ngSize, boolean cuts) {
    for (int seed = 0; seed < TRIALS; seed++) {
      Streets streets = SmallStreets.create(seed, 8);
      double optimum = SmallStreets.optimum(streets);
      String label = "seed " + seed;
      Consumer<Progress> valid =
          progress -> assertThat(progress.bound()).as(label).isLessThanOrEqualTo(optimum + 1e-6);
      Random random = new Random(seed);
      AtomicInteger looks = new AtomicInteger(random.nextInt(60));
      Tree first = tree(streets, ngSize, cuts, SearchState.FRESH);
      valid.accept(
          first
              .run(
                  Limits.NONE
                      .withNodes(random.nextInt(6))
                      .withInterruption(() -> looks.decrementAndGet() < 0),
                  valid)
              .progress());

      TreeResult result = tree(streets, ngSize, cuts, first.state()).run(Limits.NONE, valid);
      assertThat(result.reason()).as(label).isEqualTo(StopReason.CONVERGED);
      assertThat(result.progress().incumbent()).as(label).isCloseTo(optimum, within(1e-6));
      result.incumbent().ifPresent(plan -> assertCost(streets, plan.values(), plan.objective()));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-9", "1e9"})
  void theUnitOfCostChangesNothing(double unit) {
    for (int seed = 0; seed < TRIALS / 4; seed++) {
      Streets streets = SmallStreets.create(seed, 8);
      TwoStageModel model = new ArcRouting(streets.withCostsIn(unit), 8, streets.vehicles).model();
      try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
        Result result = Method.suiting(model).solve(model, executor, Limits.NONE, standing -> {});
        assertThat(result.stopReason()).as("seed " + seed).isEqualTo(StopReason.CONVERGED);
        assertThat(result.standing().objective().orElse(Double.POSITIVE_INFINITY) * unit)
            .as("seed " + seed)
            .isCloseTo(SmallStreets.optimum(streets), within(1e-6));
      }
    }
  }

  @Test
  void theWholeMethodMatchesItToo() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Streets streets = SmallStreets.create(seed, 8);
      TwoStageModel model = new ArcRouting(streets, 8, streets.vehicles).model();
      double optimum = SmallStreets.optimum(streets);
      try (TaskExecutor executor = new ThreadExecutor(model, 1 + seed % 2)) {
        Result result = Method.suiting(model).solve(model, executor, Limits.NONE, standing -> {});
        assertThat(result.status())
            .as("seed " + seed)
            .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        if (Double.isFinite(optimum)) {
          assertThat(result.standing().objective().orElseThrow()).isCloseTo(optimum, within(1e-6));
          assertCost(streets, model.core().plan(result.firstStage()), optimum);
        }
      }
    }
  }

  @Test
  void theOneIndexBoundHoldsAndIsOftenTight() {
    int tight = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      Streets streets = SmallStreets.create(seed, 8);
      double optimum = SmallStreets.optimum(streets);
      double bound =
          new OneIndex(streets, new Cutsets(streets))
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
    Streets streets =
        new Streets(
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
                .run(Limits.NONE, progress -> {})
                .progress()
                .bound())
        .isInfinite()
        .isPositive();
  }
}
