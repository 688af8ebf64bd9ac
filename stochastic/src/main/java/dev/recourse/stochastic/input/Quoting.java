package dev.recourse.stochastic.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** How messages show what a user wrote. */
public final class Quoting {
  /** A number as people write it. */
  public static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_NAME = 60;

  private Quoting() {}

  /** Returns a word in quotes, cut short if it is long. */
  public static String quote(String word) {
    return "'"
        + (word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "…" : word)
        + "'";
  }

  /** Does the same for the name of a row or a variable, which modelling tools make longer. */
  public static String quoteName(String name) {
    return "'"
        + (name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name)
        + "'";
  }

  /** Returns a number without an exponent or trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Returns a list such as "a, b or c". */
  public static String alternatives(List<String> words) {
    int last = words.size() - 1;
    return (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " or ") + words.get(last);
  }
}
