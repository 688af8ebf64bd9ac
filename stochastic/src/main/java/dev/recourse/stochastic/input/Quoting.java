package dev.recourse.stochastic.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How messages and tables show numbers and what a user wrote. */
public final class Quoting {
  /** A number as people write it. */
  public static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_NAME = 60;

  /** The digits that results show, which leave out the noise of rounding. */
  private static final MathContext DIGITS = new MathContext(9);

  /** A spreadsheet runs a cell as a formula if it starts like this, unless a quote comes first. */
  private static final Pattern FORMULA = Pattern.compile("[-=+@\\t\\r]");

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

  /** Returns such numbers as a line of a file, with blanks between them. */
  public static String plainLine(double... values) {
    return Arrays.stream(values)
        .mapToObj(Quoting::plain)
        .collect(Collectors.joining(" ", "", "\n"));
  }

  /** Returns a list such as "a, b or c". */
  public static String alternatives(List<String> words) {
    int last = words.size() - 1;
    return (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " or ") + words.get(last);
  }

  /** Returns a number as a result shows it to people. */
  public static String rounded(double value) {
    return rounded(value, DIGITS);
  }

  public static String rounded(double value, MathContext digits) {
    BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** Returns text as a cell that a spreadsheet will not run. */
  public static String asCell(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Undoes {@link #asCell}. */
  public static String fromCell(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell.substring(1)).lookingAt()
        ? cell.substring(1)
        : cell;
  }
}
