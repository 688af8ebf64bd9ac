package dev.recourse.stochastic.recourse;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.BitSet;

/**
 * For each second-stage column of the loaded scenario, a range such that every first stage has an
 * optimal recourse within all ranges.
 *
 * <p>A range is narrowed to what each row allows, given the other variables' bounds. It also ends
 * where going further adds cost and helps no row: for example, no more is shipped than is demanded.
 * An arc of one of the {@link FlowNetworks} carries at most the supply, and {@link BalanceRows}
 * pass such limits on to earlier echelons.
 */
final class ColumnRanges {
  /** A derived bound is loosened by this share of its row's terms, to allow for rounding. */
  private static final double MARGIN = 1e-9;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final double[] lower;
  final double[] upper;
  final BalanceRows balances;

  private final SecondStageLp stage;
  private final LpModel lp;
  private final FlowNetworks networks;
  private BitSet yielding = new BitSet();

  /** No row needs a column to be above the first of these, or below the second. */
  private final double[] highestNeeded;

  private final double[] lowestNeeded;

  ColumnRanges(SecondStageLp stage) {
    this.stage = stage;
    lp = stage.lp;
    networks = new FlowNetworks(stage);
    balances = new BalanceRows(stage);
    lower = new double[lp.columns()];
    upper = new double[lower.length];
    highestNeeded = new double[lower.length];
    lowestNeeded = new double[lower.length];
  }

  /** Finds the ranges. The LP must have the scenario's own column bounds. */
  void find() {
    yielding = balances.yielding();
    for (int column = 0; column < lower.length; column++) {
      lower[column] = lp.lower(column);
      upper[column] = lp.upper(column);
      highestNeeded[column] = lower[column];
      lowestNeeded[column] = upper[column];
    }
    for (int row = 0; row < stage.technology.rows(); row++) {
      narrow(row, 1, stage.unshiftedBound(row, true));
      narrow(row, -1, -stage.unshiftedBound(row, false));
    }
    networks.narrow(upper);
    for (int column = 0; column < lower.length; column++) {
      boolean whole = stage.integer[column];
      if (lp.cost(column) >= 0
          && Double.isFinite(highestNeeded[column])
          && highestNeeded[column] < upper[column]) {
        upper[column] = whole ? Math.ceil(highestNeeded[column]) : highestNeeded[column];
      } else if (lp.cost(column) < 0
          && Double.isFinite(lowestNeeded[column])
          && lowestNeeded[column] > lower[column]) {
        lower[column] = whole ? Math.floor(lowestNeeded[column]) : lowestNeeded[column];
      }
      if (whole) {
        lower[column] = Tolerances.roundUp(lower[column]);
        upper[column] = Tolerances.roundDown(upper[column]);
      }
    }
    yielding.stream().forEach(side -> limitInflows(side / 2, side % 2 == 0 ? 1 : -1));
  }

  /** Lets no inflow of a balance row be more than all its outflows can take. */
  private void limitInflows(int row, int sign) {
    double most = sign * stage.unshiftedBound(row, sign > 0);
    for (int entry = 0, end = lp.entries(row); entry < end; entry++) {
      double value = sign * lp.entryValue(row, entry);
      most -= value < 0 ? value * upper[lp.entryColumn(row, entry)] : 0;
    }
    for (int entry = 0, end = lp.entries(row); entry < end; entry++) {
      int column = lp.entryColumn(row, entry);
      double value = sign * lp.entryValue(row, entry);
      if (value > 0) {
        upper[column] = Math.min(upper[column], (1 + MARGIN) * most / value);
      }
    }
  }

  /** Narrows the ranges by the inequality: {@code sign} times the row is at most {@code limit}. */
  private void narrow(int row, int sign, double limit) {
    if (limit == INFINITY) {
      return;
    }
    boolean needs = !yielding.get(BalanceRows.side(row, sign));
    ActivityLimit least = new ActivityLimit();
    ActivityLimit most = new ActivityLimit();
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
          lowestNeeded[column] = safe < lowestNeeded[column] ? safe : lowestNeeded[column];
        } else {
          lower[column] = allowed > lower[column] ? allowed : lower[column];
          highestNeeded[column] =
              needs && safe > highestNeeded[column] ? safe : highestNeeded[column];
        }
      }
    }
  }

  private static void addTerms(
      LpModel part, int row, int sign, ActivityLimit least, ActivityLimit most) {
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
  private static final class ActivityLimit {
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
