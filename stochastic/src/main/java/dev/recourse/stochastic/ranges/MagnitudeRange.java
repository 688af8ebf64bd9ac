package dev.recourse.stochastic.ranges;

import dev.recourse.stochastic.model.EntryRange;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;

/** The least and the greatest size among some numbers, and where each is. */
final class MagnitudeRange {
  private static final MathContext DIGITS = new MathContext(3);

  double least = Double.POSITIVE_INFINITY;
  double greatest;
  int leastAt = -1;
  int greatestAt = -1;

  /** Takes in a number, unless it is zero or infinite. */
  void add(double value, int at) {
    double size = Math.abs(value);
    if (size > 0 && size < Double.POSITIVE_INFINITY) {
      if (size < least) {
        least = size;
        leastAt = at;
      }
      if (size > greatest) {
        greatest = size;
        greatestAt = at;
      }
    }
  }

  /** Takes in both ends of another range, as numbers in one place. */
  void add(MagnitudeRange other, int at) {
    add(other.least, at);
    add(other.greatest, at);
  }

  /** Does the same for the sizes that one number takes over the scenarios. */
  void add(EntryRange range, int at) {
    add(range.smallest(), at);
    add(range.largest(), at);
  }

  boolean isEmpty() {
    return greatest == 0;
  }

  /** Returns the greatest over the least, or 0 if there are no numbers. */
  double ratio() {
    return greatest / least;
  }

  /** Returns, for example, "from 0.1 for 'x' to 1e9 for 'y'". */
  String describe(IntFunction<String> name) {
    return "from %s for %s to %s"
        .formatted(format(least), name.apply(leastAt), describeGreatest(name));
  }

  String describeGreatest(IntFunction<String> name) {
    return format(greatest) + " for " + name.apply(greatestAt);
  }

  @Override
  public String toString() {
    return isEmpty()
        ? "none"
        : least == greatest ? format(least) : format(least) + " to " + format(greatest);
  }

  /** Returns a size to three digits, such as 0.25, 1200 or 1.5e9. */
  static String format(double size) {
    BigDecimal rounded = new BigDecimal(size, DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent <= 5
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
