package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.OptimalityProof;
import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The basic solution of the current basis: values, reduced costs, and where non-basic variables
 * sit.
 *
 * <p>A slack's reduced cost is the dual value of its row.
 */
final class BasicSolution {

  /** A boxed variable with a reduced cost below this stays at the bound it is on. */
  private static final double INDIFFERENT = 1e-11;

  /** What {@link #placeNonBasics} found. */
  enum Placement {
    DUAL_FEASIBLE,
    DUAL_INFEASIBLE,
    CROSSED_BOUNDS
  }

  double[] value = new double[0];
  double[] reducedCost = new double[0];

  /** Which way a variable can move off its bound: 1 up, −1 down, or 0 if basic, fixed or free. */
  double[] direction = new double[0];

  /** The variables with no bounds that were non-basic, at zero, when last placed. */
  int[] free = new int[0];

  int freeCount;

  double objective;

  /** Whether the reduced costs of fixed columns are up to date. Pivots pass over them. */
  boolean fixedColumnsPriced;

  private final ScaledLp lp;
  private final BasisFactor basis;

  /** Whether the reduced costs belong to other costs than the LP's, and if so, those. */
  private double @Nullable [] otherCosts;

  private double[] byRow = new double[0];

  BasicSolution(ScaledLp lp, BasisFactor basis) {
    this.lp = lp;
    this.basis = basis;
  }

  /** Makes room for the LP's variables, and starts those from {@code first} on at zero. */
  void startFrom(int first) {
    if (value.length < lp.variables()) {
      int capacity = 2 * lp.variables();
      value = Arrays.copyOf(value, capacity);
      reducedCost = Arrays.copyOf(reducedCost, capacity);
      direction = Arrays.copyOf(direction, capacity);
      free = new int[capacity];
      byRow = new double[capacity];
    }
    Arrays.fill(reducedCost, first, lp.variables(), 0);
    Arrays.fill(direction, first, lp.variables(), 0);
  }

  /** Computes all reduced costs from the basis, for these costs by variable. */
  void computeDuals(double[] costs) {
    otherCosts = costs == lp.cost ? null : costs;
    lp.work += 2L * (lp.variables() + lp.rowStart[lp.rows]);
    basis.multipliers(costs, byRow);
    System.arraycopy(byRow, 0, reducedCost, lp.columns, lp.rows);
    priceNonBasics();
  }

  /** Computes the reduced costs of the non-basic columns from the rows' dual values. */
  void priceNonBasics() {
    priceColumns();
    for (int place = 0; place < lp.rows; place++) {
      reducedCost[basis.head[place]] = 0;
    }
  }

  /** Computes the columns' reduced costs from the rows' dual values and the matrix alone. */
  void priceColumns() {
    double[] reduced = reducedCost;
    int[] columns = lp.rowColumn;
    double[] values = lp.rowValue;
    System.arraycopy(otherCosts == null ? lp.cost : otherCosts, 0, reduced, 0, lp.columns);
    fixedColumnsPriced = true;
    for (int row = 0; row < lp.rows; row++) {
      double dual = reduced[lp.columns + row];
      if (dual != 0) {
        for (int entry = lp.rowStart[row], end = lp.rowStart[row + 1]; entry < end; entry++) {
          reduced[columns[entry]] -= dual * values[entry];
        }
      }
    }
  }

  /** Puts each non-basic variable on the bound that its reduced cost calls for. */
  Placement placeNonBasics() {
    boolean suits = true;
    freeCount = 0;
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      double lower = lp.lower[variable];
      double upper = lp.upper[variable];
      double reduced = reducedCost[variable];
      if (lower > upper) {
        return Placement.CROSSED_BOUNDS;
      }
      if (basis.position[variable] >= 0) {
        direction[variable] = 0;
        value[variable] = 0;
      } else if (lower == Double.NEGATIVE_INFINITY) {
        suits &= placeWithoutLowerBound(variable);
      } else {
        boolean boxed = upper != Double.POSITIVE_INFINITY;
        boolean high =
            boxed
                && (reduced < -INDIFFERENT || (direction[variable] < 0 && reduced <= INDIFFERENT));
        direction[variable] = lower == upper ? 0 : high ? -1 : 1;
        value[variable] = high ? upper : lower;
        suits &= boxed || reduced >= -Tolerances.CHECK;
      }
    }
    return suits ? Placement.DUAL_FEASIBLE : Placement.DUAL_INFEASIBLE;
  }

  /** Places one variable, and returns whether its reduced cost suits the place. */
  private boolean placeWithoutLowerBound(int variable) {
    boolean isFree = lp.upper[variable] == Double.POSITIVE_INFINITY;
    if (isFree) {
      free[freeCount++] = variable;
    }
    direction[variable] = isFree ? 0 : -1;
    value[variable] = isFree ? 0 : lp.upper[variable];
    return (isFree ? Math.abs(reducedCost[variable]) : reducedCost[variable]) <= Tolerances.CHECK;
  }

  /**
   * Corrects the basic values and the objective by the rows' residuals. After {@link
   * #placeNonBasics} that computes them from scratch, and at any other time it is iterative
   * refinement.
   */
  void computeValues() {
    residuals();
    for (int row = 0; row < lp.rows; row++) {
      if (byRow[row] != 0) {
        basis.addToRightSide(row, -byRow[row]);
      }
    }
    basis.solveRightSide(0);
    PackedVector change = basis.change;
    for (int k = 0; k < change.size; k++) {
      int variable = basis.head[change.index[k]];
      value[variable] += change.value[k];
      objective += lp.cost[variable] * change.value[k];
    }
  }

  /** Moves a basic column with a cost onto its bound, if it is off or past it by rounding alone. */
  void dropNoise(LpModel model) {
    for (int place = 0; place < lp.rows; place++) {
      int column = basis.head[place];
      if (column < lp.columns && lp.cost[column] != 0) {
        double unit = lp.scale[column];
        double near = OptimalityProof.withinBounds(model, column, value[column] * unit) / unit;
        if (Math.abs(near - value[column]) <= Tolerances.PRIMAL) {
          value[column] = near;
        }
      }
    }
  }

  /** Returns Ax − s by row, from the matrix alone, and sets the objective to c·x. */
  double[] residuals() {
    for (int row = 0; row < lp.rows; row++) {
      byRow[row] = -value[lp.columns + row];
    }
    double sum = 0;
    for (int column = 0; column < lp.columns; column++) {
      double amount = value[column];
      if (amount != 0) {
        sum += lp.cost[column] * amount;
        for (int entry = lp.columnStart[column]; entry < lp.columnEnd[column]; entry++) {
          byRow[lp.columnRow[entry]] += amount * lp.columnValue[entry];
        }
      }
    }
    objective = sum;
    for (int row = lp.bigMRows.nextSetBit(0);
        row >= 0 && row < lp.rows;
        row = lp.bigMRows.nextSetBit(row + 1)) {
      byRow[row] = exactResidual(row);
    }
    return byRow;
  }

  /** A plain sum would round the ordinary terms to the last digits of the big M. */
  private double exactResidual(int row) {
    Sum sum = Sum.of(-value[lp.columns + row]);
    for (int entry = lp.rowStart[row]; entry < lp.rowStart[row + 1]; entry++) {
      if (value[lp.rowColumn[entry]] != 0) {
        sum.addProduct(lp.rowValue[entry], value[lp.rowColumn[entry]]);
      }
    }
    return sum.getAsDouble();
  }

  /** Moves the first {@code count} of {@code variables} to their other bounds. */
  void flip(int[] variables, int count) {
    for (int k = 0; k < count; k++) {
      int variable = variables[k];
      double target = direction[variable] > 0 ? lp.upper[variable] : lp.lower[variable];
      double step = target - value[variable];
      basis.addColumnToRightSide(variable, step);
      objective += reducedCost[variable] * step;
      value[variable] = target;
      direction[variable] = -direction[variable];
    }
    basis.solveRightSide(Tolerances.ROUNDING);
    moveBasics(basis.change, 1);
  }

  /** Moves a non-basic variable, whose column was solved last, and the basic ones with it. */
  void move(int variable, double step) {
    moveBasics(basis.column, step);
    value[variable] += step;
    objective += reducedCost[variable] * step;
  }

  /** Takes note that one variable becomes basic, and that another may move in {@code way}. */
  void swapRoles(int entering, int leaving, int way) {
    reducedCost[entering] = 0;
    direction[entering] = 0;
    direction[leaving] = lp.lower[leaving] == lp.upper[leaving] ? 0 : way;
  }

  private void moveBasics(PackedVector rates, double step) {
    for (int k = 0; k < rates.size; k++) {
      value[basis.head[rates.index[k]]] -= step * rates.value[k];
    }
  }
}
