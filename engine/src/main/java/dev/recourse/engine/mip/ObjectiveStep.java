package dev.recourse.engine.mip;

import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * Finds a step that divides the cost of every integer solution, so that bounds can be rounded up.
 *
 * <p>A continuous column may have a cost if it is whole at some optimum. That is so when it is in
 * one row only, and that row, divided by the size its continuous entries share, has integer data.
 */
final class ObjectiveStep {
  /** Costs are taken as multiples of one over this. */
  private static final double DENOMINATOR = 1000;

  private static final double LARGEST = 1e12;

  /** After {@link #find}: the columns that are integers at some optimum. */
  final boolean[] whole;

  private final LpModel model;
  private final boolean[] integer;
  private final int[] rowsOfColumn;

  ObjectiveStep(LpModel model, boolean[] integer) {
    this.model = model;
    this.integer = integer;
    rowsOfColumn = new int[integer.length];
    whole = new boolean[integer.length];
  }

  /** Returns the step for the model as it now stands, or zero if there is none. */
  double find() {
    markWholeColumns();
    long step = 0;
    for (int column = 0; column < integer.length; column++) {
      double cost = Math.abs(model.cost(column)) * DENOMINATOR;
      if (cost != 0) {
        if (!whole[column] || cost > LARGEST || !isWhole(cost)) {
          return 0;
        }
        step = ArithmeticUtils.gcd((long) Math.rint(cost), step);
      }
    }
    return step / DENOMINATOR;
  }

  private void markWholeColumns() {
    Arrays.fill(rowsOfColumn, 0);
    for (int row = 0; row < model.rows(); row++) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        rowsOfColumn[model.entryColumn(row, entry)]++;
      }
    }
    System.arraycopy(integer, 0, whole, 0, integer.length);
    for (int row = 0; row < model.rows(); row++) {
      double unit = continuousUnit(row);
      if (unit > 0 && hasWholeData(row, unit)) {
        for (int entry = 0; entry < model.entries(row); entry++) {
          whole[model.entryColumn(row, entry)] = true;
        }
      }
    }
  }

  /** Returns the size of the row's continuous entries, or zero if they are not all alike. */
  private double continuousUnit(int row) {
    double unit = 0;
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      if (!integer[column]) {
        double size = Math.abs(model.entryValue(row, entry));
        if (rowsOfColumn[column] > 1
            || size == 0
            || (unit > 0 && size != unit)
            || !isWhole(model.lower(column))
            || !isWhole(model.upper(column))) {
          return 0;
        }
        unit = size;
      }
    }
    return unit;
  }

  private boolean hasWholeData(int row, double unit) {
    for (int entry = 0; entry < model.entries(row); entry++) {
      if (!isWhole(model.entryValue(row, entry) / unit)) {
        return false;
      }
    }
    return isWhole(model.rowLower(row) / unit) && isWhole(model.rowUpper(row) / unit);
  }

  /** Allows for the rounding of one product or quotient. An infinity counts as whole. */
  private static boolean isWhole(double value) {
    double nearest = Math.rint(value);
    return value == nearest || Math.abs(value - nearest) <= 2 * Math.ulp(value);
  }
}
