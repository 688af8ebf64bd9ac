package dev.recourse.stochastic.patterns;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The master of Dantzig-Wolfe decomposition, and its pricing. The master keeps the first-stage
 * variables, so that the tree branches on them. Each block has a row that makes its patterns sum to
 * one, followed by a row for each link that makes it the sum of the patterns which have it.
 */
final class PatternPricer implements Pricer {
  /** A column enters if its reduced cost is below zero by this share of its terms. */
  private static final double NEGATIVE = 1e-10;

  /** With whole numbers below this, a row is never missed by as little as the tables forgive. */
  private static final double SMALL = 1e4;

  final LpModel lp = new LpModel();
  private final TwoStageModel model;
  private final List<PatternBlock> blocks;
  private final MethodContext context;
  private final int[] firstRow;
  private final PatternTable[] tables;
  private boolean exhaustive = true;

  PatternPricer(MethodContext context, MasterProblem master, List<PatternBlock> blocks) {
    this.context = context;
    this.blocks = blocks;
    model = context.views().model();
    tables = blocks.stream().map(PatternBlock::table).distinct().toArray(PatternTable[]::new);
    LpModel firstStage = master.costlessFirstStage();
    for (int column = 0; column < master.variables(); column++) {
      lp.addColumn(master.lp.cost(column), firstStage.lower(column), firstStage.upper(column));
    }
    lp.addColumn(master.firstStageCost(column -> 0), 1, 1);
    for (int row = 0; row < firstStage.rows(); row++) {
      if (!isKeptByPatterns(firstStage, row)) {
        lp.addRow(firstStage.row(row), firstStage.rowLower(row), firstStage.rowUpper(row));
      }
    }
    firstRow = new int[blocks.size()];
    for (PatternBlock block : blocks) {
      firstRow[block.number()] = lp.addRow(SparseVector.EMPTY, 1, 1);
      for (int link : block.links()) {
        lp.addRow(SparseVector.EMPTY.with(link, -1), 0, 0);
      }
    }
  }

  /** The tables forgive a small miss, which only a row of small whole numbers cannot have. */
  private boolean isKeptByPatterns(LpModel firstStage, int row) {
    SparseVector terms = firstStage.row(row);
    return blocks.stream().anyMatch(block -> block.holds(terms))
        && DoubleStream.concat(
                IntStream.range(0, terms.size()).mapToDouble(terms::value),
                DoubleStream.of(firstStage.rowLower(row), firstStage.rowUpper(row))
                    .filter(Double::isFinite))
            .allMatch(value -> value == Math.rint(value) && Math.abs(value) < SMALL);
  }

  @Override
  public String name() {
    return "patterns";
  }

  @Override
  public long work() {
    return context.dispatcher().workPerThread()
        + Arrays.stream(tables).mapToLong(table -> table.work).sum();
  }

  @Override
  public boolean wasExhaustive() {
    return exhaustive;
  }

  @Override
  public List<PricedColumn> price(Duals duals, SearchContext search) {
    double[] prices = duals.rows().dense(lp.rows());
    int[][] ranges = ranges(duals.decisions());
    try {
      exhaustive = true;
      while (true) {
        int[] patterns = new int[blocks.size()];
        List<PricedColumn> columns = new ArrayList<>();
        boolean unknown = false;
        for (PatternBlock block : blocks) {
          // Blocks that share a table would all ask about the same pattern, so each takes the next.
          IntPredicate asked =
              other ->
                  !block.table().isExact(other)
                      && blocks.subList(0, block.number()).stream()
                          .anyMatch(
                              twin ->
                                  twin.table().equals(block.table())
                                      && patterns[twin.number()] == other);
          int pattern = entering(block, prices, ranges[block.number()], duals.farkas(), asked);
          patterns[block.number()] = pattern;
          if (pattern >= 0 && block.table().isExact(pattern)) {
            columns.add(column(block, pattern));
          }
          unknown |= pattern >= 0 && !block.table().isExact(pattern);
        }
        columns.removeAll(new HashSet<>(search.pricedColumns()));
        if (!unknown || !columns.isEmpty() || !evaluate(patterns)) {
          return columns;
        }
      }
    } catch (CancellationException stopped) {
      exhaustive = false;
      return List.of();
    }
  }

  /** Returns the pattern that the table says has the most negative reduced cost, or −1. */
  private int entering(
      PatternBlock block, double[] prices, int[] range, boolean farkas, IntPredicate skipped) {
    int row = firstRow[block.number()];
    double[] own = Arrays.copyOfRange(prices, row + 1, row + 1 + block.links().length);
    int pattern = block.table().cheapest(own, range[0], range[1], farkas, skipped);
    if (pattern < 0) {
      return -1;
    }
    double cost = farkas ? 0 : block.table().cost(pattern);
    double reduced = cost - prices[row];
    double size = Math.abs(prices[row]);
    for (int bit = 0; bit < own.length; bit++) {
      reduced -= (pattern >> bit & 1) * own[bit];
      size += (pattern >> bit & 1) * Math.abs(own[bit]);
    }
    return reduced < -NEGATIVE * size ? pattern : -1;
  }

  /** Evaluates the patterns, and returns false if some block has none that is allowed. */
  private boolean evaluate(int[] patterns) {
    for (PatternBlock block : blocks) {
      if (patterns[block.number()] < 0) {
        int all = (1 << block.links().length) - 1;
        patterns[block.number()] =
            block
                .table()
                .cheapest(new double[block.links().length], 0, all, true, pattern -> false);
      }
      if (patterns[block.number()] < 0) {
        return false;
      }
    }
    PatternPass pass = new PatternPass(model, blocks, patterns);
    context.progress().countIteration();
    context.passes().complete(pass, context.limits());
    pass.teach();
    return true;
  }

  private PricedColumn column(PatternBlock block, int pattern) {
    int row = firstRow[block.number()];
    SparseVector.Builder entries = new SparseVector.Builder().add(row, 1);
    for (int bit = 0; bit < block.links().length; bit++) {
      entries.add(row + 1 + bit, pattern >> bit & 1);
    }
    return new PricedColumn(
        block.table().cost(pattern),
        Double.POSITIVE_INFINITY,
        entries.build(),
        List.of(block.number(), pattern));
  }

  @Override
  public Row row(Cut cut) {
    return column -> 0;
  }

  @Override
  public Predicate<PricedColumn> allowed(List<BranchingDecision> decisions) {
    int[][] ranges = ranges(decisions);
    return column -> {
      int[] range = ranges[column.tag().get(0)];
      return (column.tag().get(1) & ~range[1]) == range[0];
    };
  }

  /** Returns, for each block, the bits that the decisions set and those that they leave free. */
  private int[][] ranges(List<BranchingDecision> decisions) {
    BitSet one = new BitSet();
    BitSet zero = new BitSet();
    for (BranchingDecision decision : decisions) {
      if (decision instanceof BranchingDecision.Bounds bounds) {
        one.set(bounds.column(), one.get(bounds.column()) || bounds.lower() >= 1);
        zero.set(bounds.column(), zero.get(bounds.column()) || bounds.upper() <= 0);
      }
    }
    int[][] ranges = new int[blocks.size()][2];
    for (PatternBlock block : blocks) {
      for (int bit = 0; bit < block.links().length; bit++) {
        int link = block.links()[bit];
        ranges[block.number()][0] |= one.get(link) ? 1 << bit : 0;
        ranges[block.number()][1] |= one.get(link) || zero.get(link) ? 0 : 1 << bit;
      }
    }
    return ranges;
  }
}
