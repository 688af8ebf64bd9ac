package dev.recourse.stochastic.smps;

import java.util.regex.Pattern;

/** Numbers as MPS files spell them. */
final class MpsNumbers {
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

  private MpsNumbers() {}

  /** Returns the value of a decimal number, with E or Fortran's D, or NaN if it is none. */
  static double parse(String text) {
    for (int index = 0; index < text.length(); index++) {
      if ("0123456789.+-eEdD".indexOf(text.charAt(index)) < 0) {
        if (!INFINITY.matcher(text).matches()) {
          return Double.NaN;
        }
        return text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    try {
      return Double.parseDouble(text.replace('d', 'e').replace('D', 'e')) + 0.0;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns a text that reads back as the same value. */
  static String format(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "1e30" : "-1e30";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
