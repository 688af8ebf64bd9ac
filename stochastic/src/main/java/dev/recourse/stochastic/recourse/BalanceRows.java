package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.LpModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that pass goods on from one echelon to the next, such as "what enters a depot leaves
 * it". They carry bounds from echelon to echelon, which no single row shows.
 *
 * <p>Each side of a row is read as inflow − outflow ≤ limit, and is numbered 2·row, plus 1 for the
 * lower side. A side <em>yields</em> if less outflow can always be met by less inflow at no cost.
 * No optimum then needs an outflow for that side's sake, so no more is shipped than is demanded.
 */
final class BalanceRows {
  private final SecondStageLp stage;
  private final LpModel lp;

  /** The sides on non-negative columns alone whose limit is fixed and not negative. */
  private final BitSet balances = new BitSet();

  /** By column: the sides in which it is an outflow. */
  private final List<List<Integer>> outflowOf;

  private final BitSet yielding = new BitSet();

  /** The inflows of the sides that yield, whose costs must not be negative. */
  private final BitSet reduced = new BitSet();

  private final Map<Integer, int[]> starved = new HashMap<>();

  BalanceRows(SecondStageLp stage) {
    this.stage = stage;
    lp = stage.lp;
    outflowOf = Stream.<List<Integer>>generate(ArrayList::new).limit(lp.columns()).toList();
    for (int side = 0; side < 2 * stage.technology.rows() && stage.hasFixedRecourse; side++) {
      if (stage.hasSide(side / 2, side % 2 == 0)) {
        for (int column : terms(side, -1)) {
          outflowOf.get(column).add(side);
        }
        balances.set(side, isBalance(side));
      }
    }
    // A side yields only through sides that were found to yield before it, so no cycle counts.
    Deque<Integer> waiting = new ArrayDeque<>(balances.stream().boxed().toList());
    while (!waiting.isEmpty()) {
      int side = waiting.remove();
      int[] inflows = terms(side, 1);
      if (!yielding.get(side) && Arrays.stream(inflows).allMatch(column -> canFall(column, side))) {
        yielding.set(side);
        Arrays.stream(inflows).forEach(reduced::set);
        for (int outflow : terms(side, -1)) {
          outflowOf.get(outflow).stream()
              .map(other -> other ^ 1)
              .filter(balances::get)
              .forEach(waiting::add);
        }
      }
    }
  }

  static int side(int row, int sign) {
    return 2 * row + (sign > 0 ? 0 : 1);
  }

  /** Returns the sides that yield in the loaded scenario. */
  BitSet yielding() {
    for (int column = reduced.nextSetBit(0); column >= 0; column = reduced.nextSetBit(column + 1)) {
      if (lp.cost(column) < 0) {
        return new BitSet();
      }
    }
    return yielding;
  }

  /** Returns the further columns that are zero whenever all the inflows of a side are. */
  int[] starvedWithout(int side) {
    return starved.computeIfAbsent(side, this::findStarved);
  }

  private int[] findStarved(int first) {
    BitSet zero = new BitSet();
    Map<Integer, Integer> missing = new HashMap<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    Arrays.stream(terms(first, 1)).peek(zero::set).forEach(waiting::add);
    BitSet own = (BitSet) zero.clone();
    while (!waiting.isEmpty()) {
      for (int side : outflowOf.get(waiting.remove())) {
        if (balances.get(side)
            && limit(side) == 0
            && missing.compute(
                    side, (key, left) -> (left == null ? terms(side, -1).length : left) - 1)
                == 0) {
          Arrays.stream(terms(side, 1))
              .filter(column -> !zero.get(column))
              .peek(zero::set)
              .forEach(waiting::add);
        }
      }
    }
    zero.andNot(own);
    return zero.stream().toArray();
  }

  private boolean isBalance(int side) {
    int row = side / 2;
    return stage.technology.entries(row) == 0
        && stage.isFixed(row)
        && limit(side) >= 0
        && IntStream.range(0, lp.entries(row))
            .map(entry -> lp.entryColumn(row, entry))
            .allMatch(column -> stage.isAlwaysFromZero(column));
  }

  private boolean canFall(int column, int side) {
    return !stage.integer[column]
        && stage.cost(column) >= 0
        && outflowOf.get(column).stream()
            .allMatch(other -> other == (side ^ 1) || yielding.get(other));
  }

  private double limit(int side) {
    return side % 2 == 0
        ? stage.unshiftedBound(side / 2, true)
        : -stage.unshiftedBound(side / 2, false);
  }

  /** Returns the inflows of a side, or with a negative sign its outflows. */
  private int[] terms(int side, int sign) {
    int row = side / 2;
    int wanted = side % 2 == 0 ? sign : -sign;
    return IntStream.range(0, lp.entries(row))
        .filter(entry -> wanted * lp.entryValue(row, entry) > 0)
        .map(entry -> lp.entryColumn(row, entry))
        .toArray();
  }
}
