package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/** A cursor over the lines of an SMPS file that are neither blank nor comments, split in fields. */
final class Lines implements Place {
  /** Numbers of this size or more stand for infinity. */
  private static final double INFINITE = 1e20;

  /** The largest coefficient or cost that can be solved with. */
  static final double LARGEST = 1e15;

  /** No name is looked for beyond this many characters. */
  static final int LONGEST_NAME = 1000;

  private static final int LONGEST_QUOTE = 60;

  /** Where the six fields of the fixed format start and end. */
  private static final int[][] FIXED_FIELDS = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}
  };

  private final String file;
  private final String text;
  private final boolean fixed;
  private final List<String> fields = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int next;
  private int number;
  private boolean indented;

  private Lines(String file, String text, boolean fixed) {
    this.file = file;
    this.text = text;
    this.fixed = fixed;
  }

  /**
   * Parses a file as free format, and if that fails as fixed format, where names may have spaces.
   * If both fail, the error is that of the attempt that got further.
   */
  static <T> T parse(InputFile file, Consumer<String> warnings, Function<Lines, T> parser) {
    String text = file.text();
    Lines lines = new Lines(file.name(), text, false);
    T result;
    try {
      result = parser.apply(lines);
    } catch (BadInput asFree) {
      int reached = lines.number;
      lines = new Lines(file.name(), text, true);
      try {
        result = parser.apply(lines);
      } catch (BadInput asFixed) {
        throw lines.number > reached ? asFixed : asFree;
      }
    }
    lines.warnings.forEach(warnings);
    return result;
  }

  /** Moves to the next line, and returns false at {@code ENDATA}. */
  boolean advance() {
    while (next < text.length()) {
      int start = next;
      int end = splitLine(start);
      number++;
      if (!fields.isEmpty() && fields.get(0).charAt(0) != '*') {
        indented = isBlank(text.charAt(start));
        if (fixed && indented) {
          splitFixed(text.substring(start, end));
        }
        return !(is(0, "ENDATA") || (size() == 1 && is(0, "ENDDATA")));
      }
    }
    throw number == 0
        ? new BadInput(file, "the file is empty")
        : error("the file ends without ENDATA; it may have been cut short");
  }

  @Override
  public int number() {
    return number;
  }

  int size() {
    return fields.size();
  }

  boolean isIndented() {
    return indented;
  }

  String field(int index) {
    return fields.get(index);
  }

  /** Returns a field in upper case and without quotes, or "" if the line has no such field. */
  String keyword(int index) {
    return index < size() ? unquote(field(index)).toUpperCase(Locale.ROOT) : "";
  }

  boolean is(int index, String keyword) {
    return index < size() && field(index).equalsIgnoreCase(keyword);
  }

  /** Returns the fields from {@code first} on, joined by spaces. */
  String rest(int first) {
    return String.join(" ", fields.subList(first, size()));
  }

  boolean isNumber(int index) {
    return index < size() && !Double.isNaN(Numbers.parse(field(index)));
  }

  /** Returns a number that may stand for infinity. */
  double limit(int index) {
    double value = Numbers.parse(field(index));
    if (Double.isNaN(value)) {
      String hint = field(index).matches("[-+]?\\d+,\\d+") ? "; use a decimal point" : "";
      throw error("expected a number, found " + quote(field(index)) + hint);
    }
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Returns a number that must be finite. */
  double finite(int index) {
    return checkFinite(limit(index));
  }

  double checkFinite(double value) {
    if (!(Math.abs(value) < LARGEST)) {
      throw error("the number " + value + " is too large; the limit is " + LARGEST);
    }
    return value;
  }

  @Override
  public BadInput errorAt(int line, String cause) {
    return new BadInput(file, line, cause);
  }

  /** Returns the error for a line that does not have the fields that {@code form} lists. */
  BadInput expected(String form) {
    return error("expected " + form + ", found " + quote(rest(0)));
  }

  @Override
  public void warnAt(int line, String message) {
    warnings.add(file + ", line " + line + ": " + message);
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  static String unquote(String field) {
    boolean quoted = field.length() > 1 && field.startsWith("'") && field.endsWith("'");
    return quoted ? field.substring(1, field.length() - 1) : field;
  }

  /** Splits the line at {@code start} on blanks, moves past it, and returns where its text ends. */
  private int splitLine(int start) {
    fields.clear();
    int fieldStart = start;
    int end = start;
    for (; ; end++) {
      char character = end < text.length() ? text.charAt(end) : '\n';
      if (isBlank(character)) {
        if (end > fieldStart) {
          fields.add(text.substring(fieldStart, end));
        }
        fieldStart = end + 1;
        if (character == '\n') {
          break;
        }
      }
    }
    next = end + 1;
    return end;
  }

  /** Splits by columns, unless the line has text between the fields. */
  private void splitFixed(String line) {
    List<String> split = new ArrayList<>();
    int covered = 0;
    for (int[] field : FIXED_FIELDS) {
      if (!slice(line, covered, field[0]).isEmpty()) {
        return;
      }
      split.add(slice(line, field[0], field[1]));
      covered = field[1];
    }
    if (slice(line, covered, line.length()).isEmpty() && line.indexOf('\t') < 0) {
      split.removeIf(String::isEmpty);
      fields.clear();
      fields.addAll(split);
    }
  }

  private static String slice(String line, int start, int end) {
    return start >= line.length()
        ? ""
        : line.substring(start, Math.min(end, line.length())).strip();
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || character == '\u00A0';
  }
}
