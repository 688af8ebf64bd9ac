package dev.recourse.engine;

/**
 * The tolerances that decide what counts as feasible, integral or equal. Those that are absolute
 * suppose a model scaled so that its ordinary values, terms and costs are not far below 1.
 */
public final class Tolerances {
  /** How far a value may be from an integer and count as one. */
  public static final double INTEGRALITY = 1e-9;

  /** How far the resident simplex lets a scaled variable pass its bound. */
  public static final double PRIMAL = 1e-9;

  /** How far the resident simplex lets a scaled reduced cost have the wrong sign. */
  public static final double DUAL = 1e-9;

  /** The smallest scaled entry that may be a pivot. */
  public static final double PIVOT = 1e-9;

  /** A scaled entry below this is rounding noise. */
  public static final double NOISE = 1e-13;

  /** The error that rounding alone leaves in a short sum, relative to the sizes of its terms. */
  public static final double ROUNDING = 2e-15;

  /** How far an error in one variable may move a row or the cost, however large its coefficient. */
  public static final double SCALED_ERROR = 1e-8;

  /** From here on, a cost or an entry turns an error of 1e-13 into one that the checks notice. */
  public static final double LARGE = 1e5;

  /** A bound this far from a value stands for "no limit", and is no guide to how far it moves. */
  public static final double NO_LIMIT = 1e6;

  /** A sum this small, relative to the sizes of its terms, has cancelled to zero. */
  public static final double CANCELLED = 1e-9;

  /** The largest relative error that the check of an LP answer accepts. */
  public static final double CHECK = 1e-8;

  /** The share of its terms by which a row may be missed where no closer answer is at hand. */
  public static final double FEASIBILITY = 1e-6;

  /** How far a point must pass a cut, relative to the cut's terms, to violate it. */
  public static final double VIOLATION = 1e-9;

  /** The same at a fractional point, where a cut only speeds the search up and may be skipped. */
  public static final double CLEAR_VIOLATION = 1e-6;

  /** A node whose bound is within this relative distance of the incumbent is pruned. */
  public static final double PRUNING = 1e-9;

  /** A relative gap up to this is closed, even when a gap of zero was asked for. */
  public static final double CLOSED_GAP = 1e-7;

  private Tolerances() {}

  /** Returns {@code tolerance} as an absolute one for numbers the size of {@code value}. */
  public static double around(double value, double tolerance) {
    return tolerance * Math.max(1, Math.abs(value));
  }

  /** Returns whether {@code value} counts as an integer. */
  public static boolean isIntegral(double value) {
    return Math.abs(value - Math.rint(value)) <= INTEGRALITY;
  }

  /**
   * Returns whether it does so in a column whose largest coefficient is {@code leverage}. With the
   * row y ≤ 1e9·z, the value z = 1e-9 does not, since it carries a whole unit of y.
   */
  public static boolean isIntegral(double value, double leverage) {
    double distance = Math.abs(value - Math.rint(value));
    return distance <= INTEGRALITY && distance * leverage <= SCALED_ERROR;
  }

  /** Returns the least integer that a lower bound allows. */
  public static double roundUp(double lower) {
    return Math.ceil(lower - INTEGRALITY) + 0.0;
  }

  /** Returns the greatest integer that an upper bound allows. */
  public static double roundDown(double upper) {
    return Math.floor(upper + INTEGRALITY);
  }
}
