package dev.recourse.engine.presolve;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpAnswer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An LP after one {@link Reduction}, its solver, and the way back from that solver's answers. */
final class ReducedLp implements LpAnswer {
  final Reduction reduction;
  final LpSolver solver;

  private final LpModel model;
  private final LpModel reduced = new LpModel();
  private final ColumnBounds bounds;
  private final int ownRows;
  private final int removedRows;
  private final int[] fixedAwayFromZero;

  /** By column: its cost once the substitutions are made, and the value of a removed one. */
  private final double[] costs;

  private final double[] values;

  /** By row, for those of substitutions: the dual value, and the bound that the row is held at. */
  private final double[] substitutedDuals;

  private final double[] substitutedSides;

  /** The reduced costs of all columns, from the dual values. It is null until it is needed. */
  private double @Nullable [] prices;

  private boolean costsStale = true;
  private boolean valuesStale;
  private boolean infeasible;
  private double offset;

  ReducedLp(LpModel model, Reduction reduction, Function<LpModel, LpSolver> backEnd) {
    this.model = model;
    this.reduction = reduction;
    ownRows = reduction.rowIndex.length;
    removedRows = reduction.removedRows();
    bounds = new ColumnBounds(model, reduced, reduction);
    costs = new double[model.columns()];
    values = new double[costs.length];
    substitutedDuals = new double[ownRows];
    substitutedSides = new double[ownRows];
    for (int column = 0; column < costs.length; column++) {
      values[column] = model.lower(column);
      if (reduction.columnIndex[column] >= 0) {
        reduced.addColumn(0, 0, 0);
        bounds.markStale(column);
      }
    }
    fixedAwayFromZero = reduction.fixed.stream().filter(column -> values[column] != 0).toArray();
    for (int row = 0; row < ownRows; row++) {
      if (reduction.rowIndex[row] >= 0) {
        addRow(row);
      }
    }
    updateCosts();
    solver = backEnd.apply(reduced);
  }

  /** Returns how many of the model's rows it has read. */
  int rows() {
    return reduced.rows() + removedRows;
  }

  /** Reads the next row. One that was added after the reduction must have no removed column. */
  void addRow(int row) {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = reduction.columnIndex[model.entryColumn(row, entry)];
      if (column >= 0) {
        terms.add(column, model.entryValue(row, entry));
      }
    }
    reduced.addRow(terms.build(), 0, 0);
    rowBoundsChanged(row);
  }

  /** Removes rows that were added after the reduction. */
  void removeRows(BitSet rows) {
    reduced.removeRows(rows.get(removedRows, rows()));
  }

  /** Returns a row's index in the reduced LP, or −1. */
  int index(int row) {
    return row < ownRows ? reduction.rowIndex[row] : row - removedRows;
  }

  void columnBoundsChanged(int column) {
    bounds.markStale(column);
  }

  void rowBoundsChanged(int row) {
    if (index(row) >= 0) {
      double shift = row < ownRows ? reduction.fixedActivity[row] : 0;
      reduced.setRowBounds(index(row), model.rowLower(row) - shift, model.rowUpper(row) - shift);
    } else if (reduction.boundedColumn[row] >= 0) {
      bounds.markStale(reduction.boundedColumn[row]);
    }
  }

  void costsChanged() {
    costsStale = true;
  }

  void setCoefficient(int row, int column, double value) {
    reduced.setCoefficient(index(row), reduction.columnIndex[column], value);
  }

  /**
   * Holds the row of each substitution at the bound that its dual value calls for. Returns a row
   * that lacks that bound, so that the substitution does not hold, or else −1.
   */
  int placeSubstitutedRows() {
    if (costsStale) {
      updateCosts();
    }
    offset = 0;
    for (Reduction.Substitution substitution : reduction.substitutions) {
      int row = substitution.row();
      double dual = substitutedDuals[row];
      double lower = model.rowLower(row);
      double upper = model.rowUpper(row);
      double side = dual > 0 || (dual == 0 && Double.isFinite(lower)) ? lower : upper;
      if (lower > upper || Double.isInfinite(side)) {
        return row;
      }
      substitutedSides[row] = side;
      offset += dual * side;
    }
    for (int column : fixedAwayFromZero) {
      offset += costs[column] * values[column];
    }
    return -1;
  }

  LpStatus solve(double cutoff, int iterationLimit) {
    bounds.update();
    prices = null;
    valuesStale = true;
    LpStatus status =
        bounds.crossed >= 0 ? LpStatus.INFEASIBLE : solver.solve(cutoff - offset, iterationLimit);
    infeasible = status == LpStatus.INFEASIBLE;
    return status;
  }

  @Override
  public double objective() {
    return bounds.crossed >= 0 ? bounds.crossing : solver.objective() + (infeasible ? 0 : offset);
  }

  @Override
  public double value(int column) {
    if (reduction.columnIndex[column] >= 0) {
      return solver.value(reduction.columnIndex[column]);
    }
    if (valuesStale) {
      valuesStale = false;
      substituteBack();
    }
    return values[column];
  }

  @Override
  public double dual(int row) {
    if (bounds.crossed >= 0) {
      return bounds.crossingMultiplier(row);
    }
    if (index(row) >= 0) {
      return solver.dual(index(row));
    }
    int column = reduction.boundedColumn[row];
    if (column < 0) {
      return infeasible ? 0 : substitutedDuals[row];
    }
    double price =
        infeasible ? farkasPrices()[column] : solver.reducedCost(reduction.columnIndex[column]);
    return bounds.bindingRow(column, price) == row ? price / reduction.boundEntry[row] : 0;
  }

  @Override
  public double reducedCost(int column) {
    if (reduction.columnIndex[column] >= 0) {
      double price = solver.reducedCost(reduction.columnIndex[column]);
      return bounds.bindingRow(column, price) < 0 ? price : 0;
    }
    if (!reduction.fixed.get(column) || infeasible) {
      return 0;
    }
    if (prices == null) {
      prices = priced(this::dual);
    }
    return model.cost(column) + prices[column];
  }

  /** Returns how fast the margin of the reduced LP's proof grows with each column's bounds. */
  private double[] farkasPrices() {
    if (prices == null) {
      prices = priced(row -> index(row) >= 0 ? solver.dual(index(row)) : 0);
    }
    return prices;
  }

  /** Returns minus the weighted sum of the rows, in which what has cancelled is zero. */
  private double[] priced(IntToDoubleFunction weights) {
    double[] sums = new double[costs.length];
    double[] sizes = new double[costs.length];
    for (int row = 0; row < rows(); row++) {
      subtractRow(row, weights.applyAsDouble(row), sums, sizes);
    }
    return sums;
  }

  private void subtractRow(int row, double weight, double[] sums, double[] sizes) {
    for (int entry = 0; weight != 0 && entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      double term = weight * model.entryValue(row, entry);
      sizes[column] += Math.abs(term);
      double sum = sums[column] - term;
      sums[column] = Math.abs(sum) > Tolerances.ROUNDING * sizes[column] ? sum : 0;
    }
  }

  private void updateCosts() {
    costsStale = false;
    Arrays.setAll(costs, model::cost);
    if (!reduction.substitutions.isEmpty()) {
      double[] sizes = new double[costs.length];
      for (Reduction.Substitution substitution : reduction.substitutions) {
        double dual = costs[substitution.column()] / substitution.entry();
        substitutedDuals[substitution.row()] = dual;
        subtractRow(substitution.row(), dual, costs, sizes);
      }
    }
    for (int column = 0; column < costs.length; column++) {
      if (reduction.columnIndex[column] >= 0) {
        reduced.setCost(reduction.columnIndex[column], costs[column]);
      }
    }
  }

  private void substituteBack() {
    for (int k = reduction.substitutions.size() - 1; k >= 0; k--) {
      Reduction.Substitution substitution = reduction.substitutions.get(k);
      int row = substitution.row();
      double rest = substitutedSides[row];
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        rest -= column == substitution.column() ? 0 : model.entryValue(row, entry) * value(column);
      }
      values[substitution.column()] = rest / substitution.entry();
    }
  }
}
