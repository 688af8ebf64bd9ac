package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NumberLimits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A cursor over the lines of an SMPS file that are neither blank nor comments, split in fields. */
final class LineCursor extends FilePosition {
  /** No name is looked for beyond this many characters. */
  static final int LONGEST_NAME = 1000;

  /** Where the six fields of the fixed format start and end. */
  private static final int[][] FIXED_FIELDS = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}
  };

  private final byte[] text;
  private final boolean fixed;
  private final LineFields fields = new LineFields();

  private Predicate<String> isName = name -> false;
  private Runnable commentListener = () -> {};
  private boolean hasTextAfterEnd;
  private int next;

  private boolean indented;

  private LineCursor(String file, byte[] text, boolean fixed, List<String> warnings) {
    super(file, warnings::add);
    this.text = text;
    this.fixed = fixed;
  }

  /**
   * Parses a file as free format, and if that fails as fixed format, where names may have spaces.
   * If both fail, the error is that of the attempt that got further.
   */
  static <T> T parse(InputFile file, Consumer<String> warnings, Function<LineCursor, T> parser) {
    byte[] text = file.utf8();
    List<String> held = new ArrayList<>();
    LineCursor lines = new LineCursor(file.name(), text, false, held);
    T result;
    try {
      result = parser.apply(lines);
    } catch (BadInput asFree) {
      int reached = lines.number;
      held.clear();
      lines = new LineCursor(file.name(), text, true, held);
      try {
        result = parser.apply(lines);
      } catch (BadInput asFixed) {
        throw lines.number > reached ? asFixed : asFree;
      }
    }
    lines.advancePastEnd();
    held.forEach(warnings);
    return result;
  }

  /** Says which words are names of rows or columns, so that they are not taken for comments. */
  void knowNames(Predicate<String> names) {
    isName = names;
  }

  /** Sets a listener that is called with the cursor on each comment. */
  void onComment(Runnable listener) {
    commentListener = listener;
  }

  /** Moves to the next line, and returns false at {@code ENDATA}. */
  boolean advance() {
    if (nextLine()) {
      return !isEnd();
    }
    throw number == 0
        ? new BadInput(file, "the file is empty")
        : error("the file ends without ENDATA; it may have been cut short");
  }

  /** Moves to the next line after {@code ENDATA}, if there is one, and warns of the first. */
  boolean advancePastEnd() {
    boolean found = nextLine();
    if (found && !isEnd() && !hasTextAfterEnd) {
      hasTextAfterEnd = true;
      warnAt(number, "the text after ENDATA is ignored");
    }
    return found;
  }

  /** Forgets a field and those after it. */
  void dropFrom(int first) {
    fields.dropFrom(first);
  }

  private boolean nextLine() {
    while (next < text.length) {
      int start = next;
      int end = fields.split(text, start);
      next = end + 1;
      number++;
      if (size() > 0) {
        indented = fields.start(0) > start;
        if (fixed && indented) {
          splitFixed(new String(text, start, end - start, StandardCharsets.UTF_8));
        }
        if (size() > 0 && !(startsWith(0, '*') && isComment())) {
          return true;
        }
        commentListener.run();
      }
    }
    return false;
  }

  private boolean isEnd() {

    return (startsWith(0, 'E') || startsWith(0, 'e'))
        && (is(0, "ENDATA") || (size() == 1 && is(0, "ENDDATA")));
  }

  /**
   * A star in the first column starts a comment. People also indent their comments, but an indented
   * line that has the form of an entry is one.
   */
  private boolean isComment() {
    String first = field(0);

    boolean onlyStars = first.chars().allMatch(character -> character == '*');
    boolean entry =
        isName.test(first)
            || (size() == 3 && keyword(1).equals("MARKER"))
            || (isNumber(2) && (!onlyStars || isName.test(field(1))));
    return !indented || !entry;
  }

  int size() {
    return fields.size();
  }

  boolean isIndented() {
    return indented;
  }

  String field(int index) {
    return fields.string(index);
  }

  /** Returns whether a field starts with an ASCII character. */
  boolean startsWith(int index, char first) {
    return fields.firstByte(index) == first;
  }

  /** Returns whether a field is a name, without making a string of it. Only ASCII names match. */
  boolean spells(int index, String name) {
    return fields.isAscii(index, name);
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
    return IntStream.range(first, size()).mapToObj(this::field).collect(Collectors.joining(" "));
  }

  boolean isNumber(int index) {
    return index < size() && !Double.isNaN(fields.number(index));
  }

  /** Returns a number that may stand for infinity. */
  double limit(int index) {
    double value = fields.number(index);
    if (Double.isNaN(value)) {
      String hint = field(index).matches("[-+]?\\d+,\\d+") ? "; use a decimal point" : "";
      throw error("expected a number, found " + quoteName(field(index)) + hint);
    }
    return NumberLimits.orInfinite(value);
  }

  /** Returns a number that must be finite. */
  double finite(int index) {
    return checkFinite(limit(index));
  }

  double checkFinite(double value) {
    if (!(Math.abs(value) < NumberLimits.LARGEST)) {
      throw error(NumberLimits.tooLarge(value));
    }
    return value;
  }

  /** Returns the error for a line that does not have the fields that {@code form} lists. */
  BadInput expected(String form) {
    return error("expected " + form + ", found " + quoteName(rest(0)));
  }

  static String unquote(String field) {
    boolean quoted = field.length() > 1 && field.startsWith("'") && field.endsWith("'");
    return quoted ? field.substring(1, field.length() - 1) : field;
  }

  /** Splits by columns, unless the line has text between the fields other than a comment. */
  private void splitFixed(String whole) {
    int comment = whole.indexOf(" $ ");
    String line = comment < 0 ? whole : whole.substring(0, comment);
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
      fields.replace(split);
    }
  }

  private static String slice(String line, int start, int end) {
    return start >= line.length()
        ? ""
        : line.substring(start, Math.min(end, line.length())).strip();
  }
}
