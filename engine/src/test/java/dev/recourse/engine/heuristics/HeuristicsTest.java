package dev.recourse.engine.heuristics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.RandomMips;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeuristicsTest {
  private static final int INTEGERS = 9;

  private static BitSet integers() {
    BitSet integers = new BitSet();
    integers.set(0, INTEGERS);
    return integers;
  }

  private static boolean isEven(double[] point) {
    return Math.rint(point[0] + point[1]) % 2 == 0;
  }

  /** Refuses odd points, which it takes another turn of the tree to decide. */
  private static final class Even implements LazyConstraint {
    private final Set<String> decided = new HashSet<>();

    @Override
    public String name() {
      return "even";
    }

    @Override
    public SeparationResult check(LpPoint point, SearchContext search) {
      if (decided.add(point.decisions().toString())) {
        return new SeparationResult.Wait(CompletableFuture.completedFuture(true));
      }
      return isEven(point.values())
          ? SeparationResult.SATISFIED
          : new SeparationResult.Settled(Double.POSITIVE_INFINITY);
    }
  }

  private static TreeResult solve(LpModel model, long nodes, Plugin... plugins) {
    try (LpSolver lp = new AutoLpSolver(model.copy())) {
      return new SearchTree(lp, integers(), List.of(plugins), NodeOrder.BEST_BOUND)
          .run(SearchLimits.NONE.withNodes(nodes), progress -> {});
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findPlansAtTheRootThatPassLazyConstraintsAndLeaveTheBoundAlone(boolean diving) {
    Random random = new Random(1);
    int found = 0;
    for (int trial = 0; trial < 200; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      double optimum = RandomMips.optimum(model, INTEGERS, HeuristicsTest::isEven);
      Supplier<Plugin> heuristic =
          () -> diving ? new DivingHeuristic(integers()) : new RoundingHeuristic(integers());
      TreeResult plain = solve(model, 1, new Even());
      TreeResult root = solve(model, 1, new Even(), heuristic.get());
      assertThat(root.progress().nodes()).isEqualTo(1);
      assertThat(root.progress().bound()).isLessThanOrEqualTo(optimum + 1e-7);
      if (root.incumbent().isPresent()) {
        double[] plan = root.incumbent().get().values().dense(INTEGERS);
        double cost =
            RandomMips.optimum(
                model,
                INTEGERS,
                point ->
                    isEven(point)
                        && IntStream.range(0, INTEGERS).allMatch(j -> point[j] == plan[j]));
        Certificates.assertClose(root.progress().incumbent(), cost);
        found += plain.incumbent().isEmpty() ? 1 : 0;
      }
      SearchProgress whole = solve(model, Long.MAX_VALUE, new Even(), heuristic.get()).progress();
      assertThat(whole.incumbent()).isCloseTo(optimum, within(1e-6));
    }
    assertThat(found).isGreaterThan(40);
  }

  @Test
  void neighbourhoodsPlungesPropagationAndRestartsKeepTheOptimum() {
    Random random = new Random(2);
    int[] restartsAndSearches = new int[2];
    for (int trial = 0; trial < 200; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      double optimum = RandomMips.optimum(model, INTEGERS, HeuristicsTest::isEven);
      Separator counter =
          new Separator() {
            @Override
            public String name() {
              return "counter";
            }

            @Override
            public SeparationResult separate(LpPoint point, SearchContext search) {
              restartsAndSearches[1] += point.isTrial() && point.isAfterHeuristics() ? 1 : 0;
              return SeparationResult.SATISFIED;
            }

            @Override
            public void restart() {
              restartsAndSearches[0]++;
            }
          };
      List<Plugin> plugins =
          new ArrayList<>(
              List.of(
                  new Even(),
                  counter,
                  new DivingHeuristic(integers()),
                  new NeighbourhoodSearch(integers())));
      if (trial % 4 == 0) {
        plugins.add(new GeneralCutSeparator(integers()));
      }
      try (LpSolver lp = new AutoLpSolver(model)) {
        TreeResult result =
            new SearchTree(lp, integers(), plugins, NodeOrder.SHORT_PLUNGES)
                .run(SearchLimits.NONE, progress -> {});
        assertThat(result.reason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.progress().incumbent()).isCloseTo(optimum, within(1e-6));
      }
    }
    assertThat(restartsAndSearches[0]).as("restarts").isGreaterThan(5);
    assertThat(restartsAndSearches[1]).as("nodes of neighbourhoods").isGreaterThan(5);
  }

  @Test
  void aPlanFixesTheColumnsWhoseReducedCostsExceedItsGap() {
    // Take 1.5 items at least. The LP pays 2, rounding pays 3, and the dear items cost 8 more.
    LpModel model = new LpModel();
    IntStream.range(0, INTEGERS).forEach(item -> model.addColumn(item < 2 ? 1 + item : 10, 0, 1));
    model.addRow(SparseVector.of(1, 1, 1, 1, 1, 1, 1, 1, 1), 1.5, Double.POSITIVE_INFINITY);
    try (LpSolver lp = new AutoLpSolver(model)) {
      TreeResult result =
          new SearchTree(
                  lp, integers(), List.of(new RoundingHeuristic(integers())), NodeOrder.BEST_BOUND)
              .run(SearchLimits.NONE, progress -> {});
      assertThat(result.progress().incumbent()).isEqualTo(3);
      assertThat(IntStream.range(2, INTEGERS).mapToDouble(model::upper)).containsOnly(0.0);
    }
  }
}
