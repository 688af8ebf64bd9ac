package dev.recourse.engine.mip;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;

/** Narrows the bounds of integer columns without losing a solution of interest. */
final class BoundTightening {
  private static final int SWEEPS = 4;

  /** A row may be missed by this share of its terms, so that rounding never cuts off a solution. */
  private static final double MARGIN = 1e-7;

  /** The effort so far. A row is read up to twice, at a few nanoseconds an entry. */
  long work;

  private final LpSolver lp;
  private final LpModel model;
  private final boolean[] integer;
  private final BoundTrail trail;

  BoundTightening(LpSolver lp, boolean[] integer, BoundTrail trail) {
    this.lp = lp;
    this.integer = integer;
    this.trail = trail;
    model = lp.model();
  }

  /**
   * Keeps each column from moving so far off the LP's optimum that the cost rises by more than
   * {@code room}. Returns the least rise that was ruled out, or infinity.
   */
  double byReducedCosts(double room) {
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < integer.length; column++) {
      double lower = model.lower(column);
      double upper = model.upper(column);
      if (integer[column] && lower < upper) {
        double reduced = lp.reducedCost(column);
        double rate = Math.abs(reduced);
        if (rate > Tolerances.CHECK
            && rate * (upper - lower) > room
            && lp.value(column) == (reduced > 0 ? lower : upper)) {
          double reach = Math.floor(room / rate);
          least = Math.min(least, rate * (reach + 1));
          trail.set(
              column, reduced > 0 ? lower : upper - reach, reduced > 0 ? lower + reach : upper);
        }
      }
    }
    return least;
  }

  /**
   * Applies what each row implies, given the others' bounds. Returns false if a row cannot hold.
   */
  boolean byRows() {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      int mark = trail.mark();
      for (int row = 0; row < model.rows(); row++) {
        if (!byRow(row)) {
          return false;
        }
      }
      if (trail.mark() == mark) {
        break;
      }
    }
    return true;
  }

  private boolean byRow(int row) {
    work += 6L * (1 + model.entries(row));
    double least = 0;
    double most = 0;
    double widest = 0;
    double size = 0;
    for (int entry = 0, end = model.entries(row); entry < end; entry++) {
      int column = model.entryColumn(row, entry);
      double value = model.entryValue(row, entry);
      if (value != 0) {
        double low = value * (value > 0 ? model.lower(column) : model.upper(column));
        double high = value * (value > 0 ? model.upper(column) : model.lower(column));
        least += low;
        most += high;
        widest = high - low > widest ? high - low : widest;
        size += Math.abs(value);
      }
    }
    double rise = room(model.rowUpper(row), least, size);
    double fall = room(most, model.rowLower(row), size);
    if (rise < 0 || fall < 0) {
      return false;
    }
    return (widest <= rise && widest <= fall) || narrow(row, rise, fall);
  }

  private static double room(double high, double low, double size) {
    return high - low + MARGIN * (size + Math.abs(high) + Math.abs(low));
  }

  /** Narrows each column to the room that the row has above its least and below its most. */
  private boolean narrow(int row, double rise, double fall) {
    for (int entry = 0, end = model.entries(row); entry < end; entry++) {
      int column = model.entryColumn(row, entry);
      double value = model.entryValue(row, entry);
      double lower = model.lower(column);
      double upper = model.upper(column);
      if (integer[column] && value != 0 && lower < upper) {
        double up = Math.floor((value > 0 ? rise : fall) / Math.abs(value));
        double down = Math.floor((value > 0 ? fall : rise) / Math.abs(value));
        double newUpper = up < upper - lower ? lower + up : upper;
        double newLower = down < upper - lower ? upper - down : lower;
        if (newLower > newUpper) {
          return false;
        }
        if (newLower > lower || newUpper < upper) {
          trail.set(column, newLower, newUpper);
        }
      }
    }
    return true;
  }
}
