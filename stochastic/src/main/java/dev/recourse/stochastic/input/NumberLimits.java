package dev.recourse.stochastic.input;

/** The sizes that numbers may have in a model file, whatever its format. */
public final class NumberLimits {
  /** A cost or coefficient must be smaller than this to be solved with. */
  public static final double LARGEST = 1e15;

  /** Bounds and right sides of this size or more stand for infinity. */
  private static final double INFINITE = 1e20;

  private NumberLimits() {}

  /** Returns a bound or right side, which is infinite if it stands for infinity. */
  public static double orInfinite(double value) {
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Returns the cause for refusing a cost or coefficient. */
  public static String tooLarge(double value) {
    return "the number " + value + " is too large; the limit is " + LARGEST;
  }
}
