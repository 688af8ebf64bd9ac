package dev.recourse.stochastic.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;

/**
 * Reads numbers of the form {@link Quoting#DECIMAL} straight from bytes. The values are those of
 * {@link Double#parseDouble}, which takes longer than all the rest of reading a large file.
 */
public final class PlainDecimals {
  /** A double holds every whole number up to this. */
  private static final long LARGEST_EXACT = 1L << 53;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** As {@link Quoting#DECIMAL} allows. */
  private static final int MOST_EXPONENT_DIGITS = 3;

  private static final int NO_EXPONENT = Integer.MIN_VALUE;

  private PlainDecimals() {}

  /** Returns the number that a text spells, or NaN if it has any other form. */
  static double parse(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    return parse(bytes, 0, bytes.length);
  }

  /** Does the same for the bytes from {@code start} up to {@code end}. */
  public static double parse(byte[] text, int start, int end) {
    int first = afterSign(text, start, end);
    int point = -1;
    long digits = 0;
    int at = first;
    for (; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits > LARGEST_EXACT ? digits : 10 * digits + digit;
      } else if (text[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int exponent = at == end ? 0 : exponent(text, at, end);
    if (at - first == (point < 0 ? 0 : 1) || exponent == NO_EXPONENT) {
      return Double.NaN;
    }
    exponent -= point < 0 ? 0 : at - point - 1;
    if (digits > LARGEST_EXACT || exponent >= POWERS.length || -exponent >= POWERS.length) {
      return NumberInput.parseDouble(
          new String(text, start, end - start, StandardCharsets.ISO_8859_1), true);
    }
    // Both operands are exact, so the one rounding gives the nearest double (Clinger, 1990).
    double size = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
    return text[start] == '-' ? -size : size;
  }

  /** Reads a part such as "e-5", which must reach to the end. */
  private static int exponent(byte[] text, int start, int end) {
    int first = afterSign(text, start + 1, end);
    if ((text[start] != 'e' && text[start] != 'E')
        || first == end
        || end - first > MOST_EXPONENT_DIGITS) {
      return NO_EXPONENT;
    }
    int size = 0;
    for (int at = first; at < end; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return NO_EXPONENT;
      }
      size = 10 * size + text[at] - '0';
    }
    return text[start + 1] == '-' ? -size : size;
  }

  private static int afterSign(byte[] text, int start, int end) {
    return start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
  }
}
