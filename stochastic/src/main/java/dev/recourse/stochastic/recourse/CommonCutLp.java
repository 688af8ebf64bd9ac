package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.CommonCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The cut-generating LP of D², which Sen and Higle call the C³ LP.
 *
 * <p>Each side of the disjunction weighs the rows, the columns' bounds and its own inequality so
 * that both sides sum to the same left side π. A scenario's point violates the cut by the lesser of
 * the two weighted sums of its violations. The LP maximises the expectation of that, with weights
 * that sum to one.
 */
final class CommonCutLp {
  private static final double LEAST_VIOLATION = 1e-6;

  /** A weight, a slack or a coefficient this small is taken as zero. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A scenario's LP optimum and its bounds, by variable as in {@link Basis}. */
  static final class LpOptimum {
    private final double[] values;
    private final SavedBounds bounds;
    private final double probability;

    LpOptimum(LpModel model, double[] columns, double probability) {
      this.probability = probability;
      bounds = new SavedBounds(model);
      values = Arrays.copyOf(columns, columns.length + model.rows());
      for (int row = 0; row < model.rows(); row++) {
        values[columns.length + row] = model.activity(row, columns);
      }
    }
  }

  /** The weight, in the LP's {@code column}, of a bound on {@code scale} times a variable. */
  private record Weight(int column, int variable, double scale) {}

  private final LpModel recourse;
  private final int split;
  private final double threshold;
  private final List<LpOptimum> points;

  /** Its rows: π by column, the violations by side and point, and the sum of the weights. */
  private final LpModel model = new LpModel();

  private final List<List<Weight>> sides = List.of(new ArrayList<>(), new ArrayList<>());

  CommonCutLp(LpModel recourse, int split, double threshold, List<LpOptimum> points) {
    this.recourse = recourse;
    this.split = split;
    this.threshold = threshold;
    this.points = points;
    for (int row = 0; row < recourse.columns() + 2 * points.size(); row++) {
      model.addRow(SparseVector.EMPTY, row < recourse.columns() ? 0 : -INFINITY, 0);
    }
    model.addRow(SparseVector.EMPTY, -INFINITY, 1);
    double total = points.stream().mapToDouble(point -> point.probability).sum();
    for (int point = 0; point < points.size(); point++) {
      SparseVector entries =
          SparseVector.EMPTY.with(violationRow(0, point), 1).with(violationRow(1, point), 1);
      model.addColumn(-points.get(point).probability / total, -INFINITY, INFINITY, entries);
    }
    for (int side = 0; side < 2; side++) {
      for (int variable = 0; variable < recourse.columns() + recourse.rows(); variable++) {
        int bounded = variable;
        addWeight(side, variable, 1, point -> point.bounds.lower(bounded));
        addWeight(side, variable, -1, point -> point.bounds.upper(bounded));
      }
    }
    addWeight(0, split, -1, point -> threshold);
    addWeight(1, split, 1, point -> threshold + 1);
  }

  /** Returns the cut, if the points violate it on average. */
  Optional<CommonCut> solve(SparseVector candidate, StopSignal stop) {
    try (LpSolver lp = new AutoLpSolver(model)) {
      if (lp.solve(INFINITY, stop) != LpStatus.OPTIMAL || -lp.objective() < LEAST_VIOLATION) {
        return Optional.empty();
      }
      double[] below = weights(lp, 0);
      double[] above = weights(lp, 1);
      return Optional.of(
          new CommonCut(
              commonSide(below, above), split, threshold, ofRows(below), ofRows(above), candidate));
    }
  }

  private int violationRow(int side, int point) {
    return recourse.columns() + side * points.size() + point;
  }

  /** Adds the weight of {@code sign × variable ≥ sign × bound}, unless a point lacks the bound. */
  private void addWeight(int side, int variable, int sign, ToDoubleFunction<LpOptimum> bound) {
    int row = variable - recourse.columns();
    double scale = row < 0 ? sign : sign / recourse.largestEntry(row);
    if (Double.isInfinite(scale)
        || !points.stream().mapToDouble(bound).allMatch(Double::isFinite)) {
      return;
    }
    SparseVector.Builder entries = new SparseVector.Builder();
    double towards = side == 0 ? scale : -scale;
    if (row < 0) {
      entries.add(variable, towards);
    } else {
      for (int entry = 0; entry < recourse.entries(row); entry++) {
        entries.add(recourse.entryColumn(row, entry), towards * recourse.entryValue(row, entry));
      }
    }
    for (int index = 0; index < points.size(); index++) {
      LpOptimum point = points.get(index);
      double slack = scale * (point.values[variable] - bound.applyAsDouble(point));
      entries.add(violationRow(side, index), Math.abs(slack) > NEGLIGIBLE ? slack : 0);
    }
    int column = model.addColumn(0, 0, INFINITY, entries.add(model.rows() - 1, 1).build());
    sides.get(side).add(new Weight(column, variable, scale));
  }

  /** Returns one side's net weight on each variable. */
  private double[] weights(LpSolver lp, int side) {
    double[] weights = new double[recourse.columns() + recourse.rows()];
    for (Weight weight : sides.get(side)) {
      if (lp.value(weight.column()) > NEGLIGIBLE) {
        weights[weight.variable()] += weight.scale() * lp.value(weight.column());
      }
    }
    return weights;
  }

  private SparseVector ofRows(double[] weights) {
    return SparseVector.of(Arrays.copyOfRange(weights, recourse.columns(), weights.length));
  }

  /** Returns π, moved where rounding would otherwise put a weight on a missing bound. */
  private SparseVector commonSide(double[] below, double[] above) {
    double[] fromBelow = combineRows(below);
    double[] fromAbove = combineRows(above);
    double[] terms = new double[recourse.columns()];
    for (int column = 0; column < terms.length; column++) {
      double term = fromBelow[column] + below[column];
      term = Math.abs(term) > NEGLIGIBLE ? term : 0;
      if (recourse.upper(column) == INFINITY) {
        term =
            Math.max(term, Math.max(fromAbove[column], column == split ? term : fromBelow[column]));
      }
      if (recourse.lower(column) == -INFINITY) {
        term =
            Math.min(term, Math.min(fromBelow[column], column == split ? term : fromAbove[column]));
      }
      terms[column] = term;
    }
    return SparseVector.of(terms);
  }

  private double[] combineRows(double[] weights) {
    int columns = recourse.columns();
    return SubgradientSum.addRows(recourse, row -> weights[columns + row], new double[columns]);
  }
}
