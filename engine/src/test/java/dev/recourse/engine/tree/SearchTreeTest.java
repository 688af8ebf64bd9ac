package dev.recourse.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.RandomMips;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTreeTest {
  private static final int INTEGERS = 9;

  private static BitSet integers() {
    BitSet integers = new BitSet();
    integers.set(0, INTEGERS);
    return integers;
  }

  private static TreeResult solve(LpModel model, NodeOrder order, Plugin... plugins) {
    try (LpSolver lp = new AutoLpSolver(model.copy())) {
      return new SearchTree(lp, integers(), List.of(plugins), order)
          .run(SearchLimits.NONE, progress -> {});
    }
  }

  private static void assertOptimum(TreeResult result, double expected) {
    assertThat(result.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(result.incumbent().isPresent()).isEqualTo(Double.isFinite(expected));
    if (Double.isFinite(expected)) {
      Certificates.assertClose(result.incumbent().orElseThrow().objective(), expected);
      Certificates.assertClose(result.progress().bound(), expected);
      assertThat(result.rootBound()).isLessThanOrEqualTo(expected + 1e-7);
    }
  }

  /** Neighbouring columns sum to at most 1. The LP does not have these rows. */
  private static class Neighbours implements LazyConstraint, Separator {
    static List<Cut> violated(double[] point) {
      return IntStream.range(1, INTEGERS)
          .filter(j -> point[j - 1] + point[j] > 1 + 1e-6)
          .mapToObj(j -> new SparseVector.Builder().add(j - 1, 1).add(j, 1).build())
          .map(terms -> Cut.atMost("neighbours", terms, 1))
          .toList();
    }

    static double optimum(LpModel model) {
      return RandomMips.optimum(model, INTEGERS, point -> violated(point).isEmpty());
    }

    @Override
    public String name() {
      return "neighbours";
    }

    @Override
    public SeparationResult check(LpPoint point, SearchContext search) {
      List<Cut> cuts = violated(point.values());
      return cuts.isEmpty() ? SeparationResult.SATISFIED : new SeparationResult.Cuts(cuts);
    }

    @Override
    public SeparationResult separate(LpPoint point, SearchContext search) {
      return point.round() < 1
          ? new SeparationResult.Cuts(violated(point.values()))
          : SeparationResult.SATISFIED;
    }
  }

  @ParameterizedTest
  @EnumSource
  void matchesEnumerationOnBothBackEnds(NodeOrder order) {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      double expected = RandomMips.optimum(model, INTEGERS, point -> true);
      assertOptimum(solve(model, order), expected);
      try (LpSolver lp = new HighsLp(model)) {
        assertOptimum(
            new SearchTree(lp, integers(), List.of(), order).run(SearchLimits.NONE, p -> {}),
            expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void honoursLazyConstraintsAndCountsTheirCuts(NodeOrder order) {
    Random random = new Random(2);
    long cuts = 0;
    for (int trial = 0; trial < 150; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      TreeResult result = solve(model, order, new Neighbours());
      assertOptimum(result, Neighbours.optimum(model));
      assertThat(result.pluginSeconds().keySet()).isSubsetOf("neighbours");
      cuts += result.cuts().getOrDefault("neighbours", 0L);
    }
    assertThat(cuts).isPositive();
  }

  @Test
  void branchesAroundPointsThatAreSettledWithoutACut() {
    Plugin settler =
        new Neighbours() {
          @Override
          public SeparationResult check(LpPoint point, SearchContext search) {
            return violated(point.values()).isEmpty()
                ? SeparationResult.SATISFIED
                : new SeparationResult.Settled(Double.POSITIVE_INFINITY);
          }
        };
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      assertOptimum(solve(model, NodeOrder.PLUNGE, settler), Neighbours.optimum(model));
    }
  }

  /** Answers each point late and out of order, from another thread. */
  private static final class Slow extends Neighbours {
    final Set<SparseVector> answered = ConcurrentHashMap.newKeySet();
    final AtomicInteger pending = new AtomicInteger();
    final Random random = new Random(4);
    int mostPending;

    @Override
    public SeparationResult check(LpPoint point, SearchContext search) {
      SparseVector key =
          SparseVector.of(Arrays.stream(point.values(), 0, INTEGERS).map(Math::rint).toArray());
      if (answered.contains(key)) {
        return super.check(point, search);
      }
      mostPending = Math.max(mostPending, pending.incrementAndGet());
      return new SeparationResult.Wait(
          CompletableFuture.runAsync(
              () -> {
                answered.add(key);
                pending.decrementAndGet();
              },
              CompletableFuture.delayedExecutor(
                  random.nextInt(3), TimeUnit.MILLISECONDS, Runnable::run)));
    }
  }

  @Test
  void otherNodesProceedWhileSomeWait() {
    Random random = new Random(5);
    int mostPending = 0;
    for (int trial = 0; trial < 60; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      Slow slow = new Slow();
      assertOptimum(solve(model, NodeOrder.BEST_BOUND, slow), Neighbours.optimum(model));
      mostPending = Math.max(mostPending, slow.mostPending);
    }
    assertThat(mostPending).isGreaterThan(1);
  }

  @Test
  void aFailedAnswerIsAFailureAndNotAResult() {
    Plugin failing =
        new Neighbours() {
          @Override
          public SeparationResult check(LpPoint point, SearchContext search) {
            return new SeparationResult.Wait(
                CompletableFuture.failedFuture(new IOException("lost")));
          }
        };
    LpModel model = new LpModel();
    IntStream.range(0, INTEGERS).forEach(column -> model.addColumn(1, 0, 1));
    assertThatThrownBy(() -> solve(model, NodeOrder.PLUNGE, failing))
        .isInstanceOf(SolverFailure.class)
        .hasMessageContaining("lost");
  }

  @ParameterizedTest
  @EnumSource
  void aStoppedSearchHasValidBoundsAndCarriesOnFromItsState(NodeOrder order) {
    Random random = new Random(6);
    Set<StopReason> reasons = EnumSet.noneOf(StopReason.class);
    for (int trial = 0; trial < 100; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      double expected = Neighbours.optimum(model);
      SearchState state = SearchState.FRESH;
      TreeResult result;
      do {
        AtomicInteger polls = new AtomicInteger(random.nextInt(30));
        SearchLimits limits =
            SearchLimits.NONE
                .withNodes(state.nodes() + 3)
                .withInterruption(() -> polls.decrementAndGet() < 0);
        try (LpSolver lp = new AutoLpSolver(model.copy())) {
          SearchTree tree =
              new SearchTree(
                  lp, integers(), List.of(new Neighbours()), order, state, new Mailbox());
          result =
              tree.run(
                  limits,
                  progress -> assertThat(progress.bound()).isLessThanOrEqualTo(expected + 1e-7));
          state = tree.state();
        }
        reasons.add(result.reason());
        assertThat(result.progress().incumbent()).isGreaterThanOrEqualTo(expected - 1e-7);
      } while (result.reason() != StopReason.CONVERGED);
      assertOptimum(result, expected);
    }
    assertThat(reasons).contains(StopReason.NODE_LIMIT, StopReason.INTERRUPTED);
  }

  @Test
  void aHeuristicSolutionWithinTheGapEndsTheSearchAtTheRoot() {
    LpModel model = new LpModel();
    model.addRow(SparseVector.EMPTY, 0, 9);
    IntStream.range(0, INTEGERS).forEach(column -> model.addColumn(-1, 0, 1, SparseVector.of(2)));
    Heuristic roundDown =
        new Heuristic() {
          @Override
          public String name() {
            return "round-down";
          }

          @Override
          public void improve(LpPoint point, SearchContext search) {
            double[] values = Arrays.stream(point.values()).map(Math::floor).toArray();
            search.offer(
                new FeasibleSolution(SparseVector.of(values), -Arrays.stream(values).sum()));
          }
        };
    try (LpSolver lp = new AutoLpSolver(model)) {
      TreeResult result =
          new SearchTree(lp, integers(), List.of(roundDown), NodeOrder.PLUNGE)
              .run(new SearchLimits(100, 0.2, () -> 1, StopSignal.NEVER), progress -> {});
      assertThat(result.reason()).isEqualTo(StopReason.CONVERGED);
      assertThat(result.progress()).isEqualTo(new SearchProgress(-4.5, -4, 1, 2));
    }
  }

  @Test
  void reportsAnUnboundedRelaxation() {
    LpModel model = new LpModel();
    IntStream.range(0, INTEGERS).forEach(j -> model.addColumn(-1, 0, Double.POSITIVE_INFINITY));
    assertThat(solve(model, NodeOrder.PLUNGE).reason()).isEqualTo(StopReason.UNBOUNDED_RELAXATION);
  }
}
