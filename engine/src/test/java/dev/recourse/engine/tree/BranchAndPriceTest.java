package dev.recourse.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Set partitioning from an LP with no columns, against dynamic programming over subsets. */
class BranchAndPriceTest {
  private static final int ITEMS = 7;

  /** Columns are subsets. Branching keeps two items together or apart, as a rule or as a row. */
  private static final class Partition implements Pricer, BranchingRule, Separator {
    final double[] cost = new double[1 << ITEMS];
    final boolean byRows;

    Partition(Random random, boolean byRows) {
      this.byRows = byRows;
      Arrays.setAll(cost, set -> Integer.bitCount(set) * 10 + random.nextInt(40));
    }

    double optimum() {
      double[] best = new double[cost.length];
      for (int set = 1; set < best.length; set++) {
        best[set] = Double.POSITIVE_INFINITY;
        for (int part = set; part > 0; part = (part - 1) & set) {
          best[set] = Math.min(best[set], cost[part] + best[set ^ part]);
        }
      }
      return best[best.length - 1];
    }

    @Override
    public String name() {
      return "partition";
    }

    @Override
    public List<PricedColumn> price(Duals duals, SearchContext search) {
      for (int set = 1; set < cost.length; set++) {
        SparseVector.Builder entries = new SparseVector.Builder();
        double reduced = duals.farkas() ? 0 : cost[set];
        for (int item = 0; item < ITEMS; item++) {
          entries.add(item, (set >> item) & 1);
          reduced -= ((set >> item) & 1) * duals.rows().at(item);
        }
        PricedColumn column =
            new PricedColumn(cost[set], Double.POSITIVE_INFINITY, entries.build(), List.of(set));
        for (Weighted cut : duals.cuts()) {
          reduced -= cut.dual() * cut.row().coefficient(column);
        }
        if (reduced < -1e-7 && allowed(duals.decisions()).test(column)) {
          return List.of(column);
        }
      }
      return List.of();
    }

    /** Every row counts the columns that hold at least two of its items. */
    @Override
    public Row row(Cut cut) {
      return column -> coefficient(column, cut);
    }

    private static double coefficient(PricedColumn column, Cut cut) {
      return Integer.bitCount(column.tag().get(0) & cut.tag().get(0)) >= 2 ? 1 : 0;
    }

    @Override
    public Predicate<PricedColumn> allowed(List<BranchingDecision> decisions) {
      return column ->
          decisions.stream()
              .allMatch(d -> !(d instanceof BranchingDecision.Rule rule) || allows(column, rule));
    }

    private static boolean allows(PricedColumn column, BranchingDecision.Rule rule) {
      int held = Integer.bitCount(column.tag().get(0) & rule.tag().get(0));
      return held != (rule.name().equals("together") ? 1 : 2);
    }

    private static Cut row(int items, double lower, double upper) {
      return new Cut("subset-row", SparseVector.EMPTY, lower, upper, List.of(items));
    }

    private IntStream subsets(int size) {
      return IntStream.range(0, cost.length).filter(set -> Integer.bitCount(set) == size);
    }

    private double activity(int items, LpPoint point, SearchContext search) {
      return IntStream.range(0, search.pricedColumns().size())
          .mapToDouble(
              k -> point.value(k) * coefficient(search.pricedColumns().get(k), row(items, 0, 0)))
          .sum();
    }

    private OptionalInt fractionalPair(LpPoint point, SearchContext search) {
      return subsets(2)
          .filter(pair -> Math.abs(activity(pair, point, search) - 0.5) < 0.499999)
          .findFirst();
    }

    @Override
    public SeparationResult separate(LpPoint point, SearchContext search) {
      return new SeparationResult.Cuts(
          subsets(3)
              .filter(triple -> point.round() == 0 && activity(triple, point, search) > 1.4)
              .limit(1)
              .mapToObj(triple -> row(triple, 0, 1))
              .toList());
    }

    @Override
    public boolean accepts(LpPoint point, SearchContext search) {
      return fractionalPair(point, search).isEmpty();
    }

    @Override
    public List<BranchingDecision> branch(LpPoint point, SearchContext search) {
      int pair = fractionalPair(point, search).orElseThrow();
      return byRows
          ? List.of(
              new BranchingDecision.Row(row(pair, 1, 1)),
              new BranchingDecision.Row(row(pair, 0, 0)))
          : List.of(
              new BranchingDecision.Rule("together", List.of(pair)),
              new BranchingDecision.Rule("apart", List.of(pair)));
    }
  }

  @ParameterizedTest(name = "branching on rows {0}, HiGHS {1}")
  @CsvSource({"true, false", "false, false", "true, true", "false, true"})
  void findsTheCheapestPartitionAcrossARestart(boolean byRows, boolean highs) {
    Random random = new Random(1);
    int restarted = 0;
    for (int trial = 0; trial < 60; trial++) {
      Partition partition = new Partition(random, byRows);
      SearchState state = SearchState.FRESH;
      for (long nodes : new long[] {2, Long.MAX_VALUE}) {
        LpModel model = new LpModel();
        IntStream.range(0, ITEMS).forEach(item -> model.addRow(SparseVector.EMPTY, 1, 1));
        try (LpSolver lp = highs ? new HighsLp(model) : new AutoLpSolver(model)) {
          SearchTree tree =
              new SearchTree(
                  lp, new BitSet(), List.of(partition), NodeOrder.PLUNGE, state, new Mailbox());
          TreeResult result = tree.run(SearchLimits.NONE.withNodes(nodes), p -> {});
          restarted += result.reason() == StopReason.NODE_LIMIT ? 1 : 0;
          state = tree.state();
        }
      }
      Certificates.assertClose(state.incumbent().orElseThrow().objective(), partition.optimum());
    }
    assertThat(restarted).isPositive();
  }
}
