package dev.recourse.stochastic.recourse;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.CommonCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The common cuts of D² as rows after the second stage's own, with each scenario's right sides.
 *
 * <p>On one side of a cut's disjunction, its multipliers λ give π·y ≥ λ·(h − Tx) + (π − λW)·y, and
 * the last term is bounded through the columns' bounds. That is affine in x, and holds whatever π
 * and λ are. So π·y is at least the lesser of two affine functions. The row takes the one that is
 * lesser at the cut's candidate, and lowers it by what flipping each x could make the other one
 * lose against it. That is below both on the whole unit box.
 */
final class CommonCutRows {
  /** A difference this far below its terms is what rounding left of zero. */
  private static final double CANCELLED = 1e-12;

  /** A function {@code constant + slope·x}. */
  private static final class Affine {
    final double[] slope;
    double constant;

    Affine(int variables) {
      slope = new double[variables];
    }

    double at(double[] point) {
      double value = constant;
      for (int column = 0; column < slope.length; column++) {
        value += slope[column] * point[column];
      }
      return value;
    }
  }

  /** One side of a row's disjunction, and its right side in the loaded scenario. */
  private final class Side {
    final SparseVector multipliers;
    final SparseVector residual;
    final BranchingRow inequality;
    final Affine rightSide = new Affine(stage.technology.columns());

    /** The least that the residual's terms come to, or NaN if that is not known. */
    double leastResidual = Double.NaN;

    /** The summed sizes of those terms. */
    double residualSize;

    Side(CommonCut cut, SparseVector multipliers, double lower, double upper) {
      this.multipliers = multipliers;
      residual = residual(cut.terms(), multipliers);
      inequality = BranchingRow.on(BranchingRow.EVERY_SCENARIO, cut.column(), lower, upper);
    }
  }

  /** A cut in the LP. */
  private final class Row {
    final CommonCut cut;
    final double[] candidate;
    final Side below;
    final Side above;
    Affine rightSide;

    Row(CommonCut cut) {
      this.cut = cut;
      candidate = cut.candidate().dense(stage.technology.columns());
      below = new Side(cut, cut.below(), Double.NEGATIVE_INFINITY, cut.threshold());
      above = new Side(cut, cut.above(), cut.threshold() + 1, Double.POSITIVE_INFINITY);
      rightSide = below.rightSide;
    }
  }

  private final SecondStageLp stage;
  private final List<Row> rows = new ArrayList<>();

  CommonCutRows(SecondStageLp stage) {
    this.stage = stage;
  }

  /** Replaces the cuts. Those with which both the old list and the new one begin stay in the LP. */
  void set(List<CommonCut> cuts) {
    int kept = 0;
    while (kept < Math.min(cuts.size(), rows.size()) && cuts.get(kept).equals(rows.get(kept).cut)) {
      kept++;
    }
    stage.lp.removeRowsFrom(ownRows() + kept);
    rows.subList(kept, rows.size()).clear();
    for (CommonCut cut : cuts.subList(kept, cuts.size())) {
      rows.add(new Row(cut));
      stage.lp.addRow(cut.terms(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** Sets the right sides for the loaded scenario and the first stage {@code point}. */
  void load(double[] point, boolean boundsChanged) {
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      compute(row.below, boundsChanged);
      compute(row.above, boundsChanged);
      row.rightSide = convexify(row.below.rightSide, row.above.rightSide, row.candidate);
      stage.lp.setRowBounds(ownRows() + index, row.rightSide.at(point), Double.POSITIVE_INFINITY);
    }
  }

  /** Adds {@code weight} times the rows' part in the slope of the solver's objective. */
  void addSlope(LpSolver solver, double weight, double[] slope) {
    for (int index = 0; index < rows.size(); index++) {
      add(weight * solver.dual(ownRows() + index), rows.get(index).rightSide.slope, slope);
    }
  }

  private int ownRows() {
    return stage.technology.rows();
  }

  /** Returns π − λW. */
  private SparseVector residual(SparseVector terms, SparseVector multipliers) {
    LpModel lp = stage.lp;
    double[] residual = terms.dense(lp.columns());
    double[] size = new double[residual.length];
    for (int index = 0; index < multipliers.size(); index++) {
      int row = multipliers.index(index);
      for (int entry = 0; entry < lp.entries(row); entry++) {
        double term = multipliers.value(index) * lp.entryValue(row, entry);
        residual[lp.entryColumn(row, entry)] -= term;
        size[lp.entryColumn(row, entry)] += Math.abs(term);
      }
    }
    Arrays.setAll(
        residual,
        column -> Math.abs(residual[column]) > CANCELLED * size[column] ? residual[column] : 0);
    return SparseVector.of(residual);
  }

  private void compute(Side side, boolean boundsChanged) {
    if (boundsChanged || Double.isNaN(side.leastResidual)) {
      side.leastResidual = leastResidual(side);
    }
    Affine sum = side.rightSide;
    sum.constant = side.leastResidual;
    Arrays.fill(sum.slope, 0);
    LpModel technology = stage.technology;
    double size = side.residualSize;
    for (int index = 0; index < side.multipliers.size(); index++) {
      int row = side.multipliers.index(index);
      double weight = side.multipliers.value(index);
      if (row >= ownRows()) {
        Affine earlier = rows.get(row - ownRows()).rightSide;
        sum.constant += weight * (weight > 0 ? earlier.constant : Double.POSITIVE_INFINITY);
        add(weight, earlier.slope, sum.slope);
        size += Math.abs(weight * earlier.constant);
      } else {
        double bound = stage.unshiftedBound(row, weight < 0);
        sum.constant += weight * bound;
        size += Math.abs(weight) * (Math.abs(bound) + technology.largestEntry(row));
        for (int entry = 0; entry < technology.entries(row); entry++) {
          sum.slope[technology.entryColumn(row, entry)] -=
              weight * technology.entryValue(row, entry);
        }
      }
    }
    // Big Ms cancel in the right side, and their rounding errors must not cut off a solution.
    sum.constant -= Double.isFinite(size) ? Tolerances.ROUNDING * size : 0;
  }

  private double leastResidual(Side side) {
    double least = 0;
    side.residualSize = 0;
    for (int entry = 0; entry < side.residual.size(); entry++) {
      int column = side.residual.index(entry);
      double lower = stage.lp.lower(column);
      double upper = stage.lp.upper(column);
      if (column == side.inequality.variable()) {
        lower = Math.max(lower, side.inequality.lower());
        upper = Math.min(upper, side.inequality.upper());
      }
      double term = side.residual.value(entry) * (side.residual.value(entry) > 0 ? lower : upper);
      least += term;
      side.residualSize += Math.abs(term);
    }
    return least;
  }

  /** Turns the lesser of the two functions into the row's right side, and returns it. */
  private static Affine convexify(Affine first, Affine second, double[] candidate) {
    boolean firstIsLess = first.at(candidate) <= second.at(candidate);
    Affine lesser = firstIsLess ? first : second;
    Affine other = firstIsLess ? second : first;
    for (int column = 0; column < candidate.length; column++) {
      double flip = 1 - 2 * candidate[column];
      double loss = Math.min(0, flip * (other.slope[column] - lesser.slope[column]));
      lesser.slope[column] += flip * loss;
      lesser.constant += candidate[column] * loss;
    }
    return lesser;
  }

  private static void add(double weight, double[] source, double[] target) {
    for (int column = 0; weight != 0 && column < source.length; column++) {
      target[column] += weight * source[column];
    }
  }
}
