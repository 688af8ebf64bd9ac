package dev.recourse.stochastic.recourse;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;

/**
 * For each second-stage column of the loaded scenario, a range such that every first stage has an
 * optimal recourse within all ranges.
 *
 * <p>A range is cut by what each row allows, given the other variables' bounds. It is also cut
 * where going further costs money and helps no row: no more is shipped than is demanded.
 */
final class ColumnRanges {
  /** A derived bound gives way by this share of its row's terms. */
  private static final double MARGIN = 1e-9;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final double[] lower;
  final double[] upper;

  private final SecondStageLp stage;
  private final LpModel lp;

  /** From here up, or down, a column satisfies all rows that keep it from moving back. */
  private final double[] enough;

  private final double[] little;

  ColumnRanges(SecondStageLp stage) {
    this.stage = stage;
    lp = stage.lp;
    lower = new double[lp.columns()];
    upper = new double[lower.length];
    enough = new double[lower.length];
    little = new double[lower.length];
  }

  /** Finds the ranges. The LP must have the scenario's own column bounds. */
  void find() {
    for (int column = 0; column < lower.length; column++) {
      lower[column] = lp.lower(column);
      upper[column] = lp.upper(column);
      enough[column] = lower[column];
      little[column] = upper[column];
    }
    for (int row = 0; row < stage.technology.rows(); row++) {
      take(row, 1, stage.unshiftedBound(row, true));
      take(row, -1, -stage.unshiftedBound(row, false));
    }
    for (int column = 0; column < lower.length; column++) {
      boolean whole = stage.integer[column];
      if (lp.cost(column) >= 0
          && Double.isFinite(enough[column])
          && enough[column] < upper[column]) {
        upper[column] = whole ? Math.ceil(enough[column]) : enough[column];
      } else if (lp.cost(column) < 0
          && Double.isFinite(little[column])
          && little[column] > lower[column]) {
        lower[column] = whole ? Math.floor(little[column]) : little[column];
      }
      if (whole) {
        lower[column] = Tolerances.roundUp(lower[column]);
        upper[column] = Tolerances.roundDown(upper[column]);
      }
    }
  }

  /** Takes in the inequality: {@code sign} times the row is at most {@code limit}. */
  private void take(int row, int sign, double limit) {
    if (limit == INFINITY) {
      return;
    }
    Extreme least = new Extreme();
    Extreme most = new Extreme();
    addTerms(stage.technology, row, sign, least, most);
    addTerms(lp, row, sign, least, most);
    double leastMargin = MARGIN * (least.size + Math.abs(limit));
    double mostMargin = MARGIN * (most.size + Math.abs(limit));
    for (int entry = 0, end = lp.entries(row); entry < end; entry++) {
      int column = lp.entryColumn(row, entry);
      double value = sign * lp.entryValue(row, entry);
      if (value != 0) {
        double low = value * (value > 0 ? lp.lower(column) : lp.upper(column));
        double high = value * (value > 0 ? lp.upper(column) : lp.lower(column));
        double allowed = (limit - least.without(low, -INFINITY) + leastMargin) / value;
        double safe = (limit - most.without(high, INFINITY) - mostMargin) / value;
        if (value > 0) {
          upper[column] = allowed < upper[column] ? allowed : upper[column];
          little[column] = safe < little[column] ? safe : little[column];
        } else {
          lower[column] = allowed > lower[column] ? allowed : lower[column];
          enough[column] = safe > enough[column] ? safe : enough[column];
        }
      }
    }
  }

  private static void addTerms(LpModel part, int row, int sign, Extreme least, Extreme most) {
    for (int entry = 0, end = part.entries(row); entry < end; entry++) {
      int column = part.entryColumn(row, entry);
      double value = sign * part.entryValue(row, entry);
      if (value != 0) {
        least.add(value * (value > 0 ? part.lower(column) : part.upper(column)));
        most.add(value * (value > 0 ? part.upper(column) : part.lower(column)));
      }
    }
  }

  /** The least or the most that a row can be, from which one term can be taken out again. */
  private static final class Extreme {
    double sum;
    double size;
    int infinite;

    void add(double term) {
      if (Math.abs(term) == INFINITY) {
        infinite++;
      } else {
        sum += term;
        size += Math.abs(term);
      }
    }

    double without(double term, double infinity) {
      if (term == infinity) {
        return infinite == 1 ? sum : infinity;
      }
      return infinite == 0 ? sum - term : infinity;
    }
  }
}
