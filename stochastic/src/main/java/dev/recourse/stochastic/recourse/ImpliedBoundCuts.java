package dev.recourse.stochastic.recourse;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Implied-bound cuts. If a row keeps y within r of one end of its range while the integer x is at a
 * bound b, and the range is w wide, then y stays within r + (w − r)·|x − b| of that end. In
 * facility location this is y ≤ demand·x. Where x shuts a row, the same holds for all that flows on
 * from that row through {@link BalanceRows}.
 *
 * <p>With x fixed at a candidate, such a cut is a bound on y. The LP therefore gets no new row and
 * keeps its basis, and the cut's dual value is y's reduced cost.
 */
public final class ImpliedBoundCuts {
  /** A cut must be this much steeper than its row to be of use. */
  private static final double STEEPER = 1 - 1e-6;

  /** How many scenarios are looked at to tell whether a model has such cuts. */
  private static final int SAMPLE = 8;

  private static final int[] NONE = {};

  private final ColumnRanges ranges;

  private final SecondStageLp stage;
  private final LpModel lp;
  private final LpModel technology;

  /** By column: the variable of its tightest cut or −1, and the bound and its slope. */
  private final int[] source;

  private final double[] bound;
  private final double[] rate;
  private final boolean[] isUpper;

  /** The columns that have a cut, and the bounds that it replaced. */
  private final int[] columns;

  private final double[] replaced;
  private int count;
  private double[] candidate = new double[0];

  /** Whether cuts are looked for, which reads the whole matrix for each scenario. */
  private final boolean sought;

  ImpliedBoundCuts(SecondStageLp stage, boolean sought) {
    this.sought = sought;
    this.stage = stage;
    lp = stage.lp;
    technology = stage.technology;
    ranges = new ColumnRanges(stage);
    source = new int[lp.columns()];
    bound = new double[source.length];
    rate = new double[source.length];
    isUpper = new boolean[source.length];
    columns = new int[source.length];
    replaced = new double[source.length];
    Arrays.fill(source, -1);
  }

  /** Returns whether the model has an oracle, or a sample of its scenarios has any such cut. */
  public static boolean existIn(TwoStageModel model) {
    if (model.oracle().isPresent()) {
      return true;
    }
    SecondStageLp stage = new SecondStageLp(model);
    ImpliedBoundCuts bounds = new ImpliedBoundCuts(stage, true);
    int sample = Math.min(SAMPLE, model.scenarios());
    for (int index = 0; index < 2 * sample && bounds.count == 0; index++) {
      double[] corner = new double[stage.technology.columns()];
      boolean low = index % 2 == 0;
      Arrays.setAll(corner, x -> low ? stage.technology.lower(x) : stage.technology.upper(x));
      stage.load((int) ((long) model.scenarios() * (index / 2) / sample), false);
      bounds.find(corner);
    }
    return bounds.count > 0;
  }

  /** Puts the loaded scenario's cuts at the candidate into the LP, until {@link #remove}. */
  void apply(double[] at) {
    if (!sought) {
      return;
    }
    find(at);
    for (int index = 0; index < count; index++) {
      int column = columns[index];
      replaced[index] = isUpper[column] ? lp.upper(column) : lp.lower(column);
      setBound(column, bound[column]);
    }
    for (int row : stage.linkedRows) {
      loosenIfFixed(row);
    }
  }

  void remove() {
    if (!sought) {
      return;
    }
    for (int index = 0; index < count; index++) {
      setBound(columns[index], replaced[index]);
      source[columns[index]] = -1;
    }
    count = 0;
    for (int row : stage.linkedRows) {
      stage.bound(row);
    }
  }

  /**
   * Adds the cuts' part of the slope, given each column's reduced cost and the sum that it is in.
   */
  void addSlope(
      IntToDoubleFunction reducedCosts, double weight, IntFunction<SubgradientSum> slopes) {
    for (int index = 0; index < count; index++) {
      int column = columns[index];
      double price = reducedCosts.applyAsDouble(column);
      if (isUpper[column] ? price < 0 : price > 0) {
        slopes.apply(column).addTerm(source[column], weight * price * rate[column]);
      }
    }
  }

  /** Returns the ranges of the loaded scenario, while its cuts are applied. */
  ColumnRanges ranges() {
    if (!sought) {
      ranges.find();
    }
    return ranges;
  }

  /** Adds, to a model of both stages, the cuts on the columns that are in use at a point of it. */
  void addRows(LpModel both, double[] point) {
    int first = technology.columns();
    for (int index = 0; index < count; index++) {
      int column = columns[index];
      if (point[first + column] != (isUpper[column] ? ranges.lower : ranges.upper)[column]) {
        double side = bound[column] - rate[column] * candidate[source[column]];
        both.addRow(
            SparseVector.EMPTY.with(source[column], -rate[column]).with(first + column, 1),
            isUpper[column] ? Double.NEGATIVE_INFINITY : side,
            isUpper[column] ? side : Double.POSITIVE_INFINITY);
      }
    }
  }

  private void find(double[] at) {
    candidate = at;
    ranges.find();
    for (int row : stage.linkedRows) {
      findIn(row, 1, stage.unshiftedBound(row, true));
      findIn(row, -1, -stage.unshiftedBound(row, false));
    }
  }

  /** Finds the cuts of the inequality: {@code sign} times the row is at most {@code limit}. */
  private void findIn(int row, int sign, double limit) {
    double room = limit;
    for (int entry = 0, end = lp.entries(row); entry < end && Double.isFinite(room); entry++) {
      double value = sign * lp.entryValue(row, entry);
      double[] least = value > 0 ? ranges.lower : ranges.upper;
      room -= value == 0 ? 0 : value * least[lp.entryColumn(row, entry)];
    }
    double leastShift = stage.leastShift(row, sign);
    for (int entry = 0;
        entry < technology.entries(row) && Double.isFinite(room - leastShift);
        entry++) {
      int variable = technology.entryColumn(row, entry);
      double value = sign * technology.entryValue(row, entry);
      double worst = value > 0 ? technology.upper(variable) : technology.lower(variable);
      double distance = Math.abs(candidate[variable] - worst);
      if (stage.isIntegerLink(variable) && distance < 1) {
        double left = room - (leastShift - stage.leastTerm(row, entry, sign)) - value * worst;
        addCuts(row, sign, variable, value, Math.max(0, left), distance);
      }
    }
  }

  /**
   * Keeps the cuts between one variable and the row's columns, where they are the tightest so far.
   *
   * @param left the room that the row has with the variable at its worst bound
   * @param distance from that bound to the candidate
   */
  private void addCuts(int row, int sign, int variable, double link, double left, double distance) {
    boolean shuts = left == 0;
    for (int entry = 0, end = lp.entries(row); entry < end; entry++) {
      int column = lp.entryColumn(row, entry);
      double value = sign * lp.entryValue(row, entry);
      double reach = left / Math.abs(value);
      reach = stage.integer[column] ? Tolerances.roundDown(reach) : reach;
      double rise = ranges.upper[column] - ranges.lower[column] - reach;
      if (rise > 0 && rise * Math.abs(value) < STEEPER * Math.abs(link)) {
        boolean up = value > 0;
        double move = reach + rise * distance;
        double limit = up ? ranges.lower[column] + move : ranges.upper[column] - move;
        keepIfTightest(column, variable, up, limit, up == (link < 0) ? rise : -rise);
      }
      shuts &= value <= 0 || ranges.lower[column] == 0;
    }
    for (int column : shuts ? ranges.balances.starvedWithout(BalanceRows.side(row, sign)) : NONE) {
      double rise = ranges.upper[column];
      if (ranges.lower[column] == 0 && rise > 0 && rise < Tolerances.NO_LIMIT) {
        keepIfTightest(column, variable, true, rise * distance, link < 0 ? rise : -rise);
      }
    }
  }

  private void keepIfTightest(int column, int variable, boolean up, double limit, double slope) {
    // A column has cuts on one side only, so that its bounds never cross.
    if (source[column] < 0 || (up == isUpper[column] && up == (limit < bound[column]))) {
      if (source[column] < 0) {
        columns[count++] = column;
      }
      source[column] = variable;
      isUpper[column] = up;
      bound[column] = limit;
      rate[column] = slope;
    }
  }

  /**
   * Makes a row slack if it holds and the cuts have fixed all its columns. The LP could otherwise
   * put the dual value on the row, which is valid but gives a far weaker cut.
   */
  private void loosenIfFixed(int row) {
    double activity = 0;
    for (int entry = 0, end = lp.entries(row); entry < end; entry++) {
      int column = lp.entryColumn(row, entry);
      if (lp.lower(column) != lp.upper(column)) {
        return;
      }
      activity += lp.entryValue(row, entry) * lp.lower(column);
    }
    if (activity >= lp.rowLower(row) && activity <= lp.rowUpper(row)) {
      double width = lp.largestEntry(row);
      lp.setRowBounds(row, lp.rowLower(row) - width, lp.rowUpper(row) + width);
    }
  }

  private void setBound(int column, double value) {
    lp.setColumnBounds(
        column,
        isUpper[column] ? lp.lower(column) : value,
        isUpper[column] ? value : lp.upper(column));
  }
}
