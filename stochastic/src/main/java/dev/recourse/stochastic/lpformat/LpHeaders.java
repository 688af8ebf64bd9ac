package dev.recourse.stochastic.lpformat;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the keywords that open sections from names. The format reserves its keywords, but modelling
 * tools let a variable or a row be called {@code gen}, {@code bin} or {@code end}.
 */
final class LpHeaders {
  /**
   * A keyword at the cursor.
   *
   * @param length with its colon, if it has one
   */
  record Header(LpSection section, String keyword, int length) {}

  private static final Map<String, LpSection> SECTIONS =
      Stream.of(LpSection.values())
          .flatMap(section -> section.keywords().stream().map(word -> Map.entry(word, section)))
          .collect(toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  /** This holds the longest keyword, and what follows it. */
  private static final int LOOK_AHEAD = 80;

  private final LpScanner in;
  private final Predicate<String> isVariable;
  private int headerIndent;
  private boolean allEntriesIndented = true;
  private boolean lastEntryIndented;

  LpHeaders(LpScanner in, Predicate<String> isVariable) {
    this.in = in;
    this.isVariable = isVariable;
  }

  static Iterable<String> keywords() {
    return Stream.of(LpSection.values()).map(section -> section.keywords().get(0)).toList();
  }

  /** Takes the keyword that opens the file, and returns the objective's section. */
  LpSection takeFirst() {
    Header header = keyword();
    if (header == null || !header.section.isObjective()) {
      throw in.expected("Minimize or Maximize at the start of an LP file");
    }
    headerIndent = in.indent();
    take(header);
    return header.section;
  }

  void take(Header header) {
    lastEntryIndented = false;
    in.advance(header.length);
  }

  /** Notes how the entry at the cursor is laid out. */
  void noteEntry() {
    if (in.startsLine()) {
      lastEntryIndented = isIndented();
      allEntriesIndented &= lastEntryIndented;
    }
  }

  /** Returns the header at the cursor, which is between two entries of a section, if it is one. */
  @Nullable Header peek(LpSection current) {
    Header header = in.startsLine() ? keyword() : null;
    if (header == null || header.keyword.chars().anyMatch(next -> LpScanner.isBlank((char) next))) {
      return header;
    }
    String ahead = in.ahead(LOOK_AHEAD);
    int next = blanksEnd(ahead, header.length);
    boolean alone = next == ahead.length();
    if (header.length > header.keyword.length()) {
      return alone ? header : null;
    }
    if (current.isObjective() && header.section == LpSection.CONSTRAINTS) {
      return header;
    }
    if (isVariable.test(header.keyword)) {
      return alone && isKeywordNotVariable(header, current) ? header : null;
    }
    if (current.isObjective() && isIndented() && header.section != LpSection.END) {
      return null;
    }
    return alone || !LpScanner.isOperator(ahead.charAt(next)) ? header : null;
  }

  /** Only in a list of names can a variable be alone on a line, and there the layout decides. */
  private boolean isKeywordNotVariable(Header header, LpSection current) {
    return !current.listsNames()
        || (header.section == LpSection.END && in.endsFileAfter(header.length))
        || (!isIndented() && (allEntriesIndented || lastEntryIndented));
  }

  private boolean isIndented() {
    return in.indent() > headerIndent;
  }

  /** Returns the longest keyword that the line starts with. */
  private @Nullable Header keyword() {
    String ahead = in.ahead(LOOK_AHEAD);
    int firstEnd = wordEnd(ahead, 0);
    int secondStart = blanksEnd(ahead, firstEnd);
    int end = wordEnd(ahead, secondStart);
    String first = ahead.substring(0, firstEnd).toLowerCase(Locale.ROOT);
    LpSection section =
        SECTIONS.get(first + " " + ahead.substring(secondStart, end).toLowerCase(Locale.ROOT));
    if (section == null) {
      section = SECTIONS.get(first);
      end = firstEnd;
    }
    if (section == null) {
      return null;
    }
    int colon = blanksEnd(ahead, end);
    return new Header(
        section, ahead.substring(0, end), ahead.startsWith(":", colon) ? colon + 1 : end);
  }

  private static int wordEnd(String text, int start) {
    int end = start;
    while (end < text.length() && !LpScanner.isBlank(text.charAt(end)) && text.charAt(end) != ':') {
      end++;
    }
    return end;
  }

  private static int blanksEnd(String text, int start) {
    int end = start;
    while (end < text.length() && LpScanner.isBlank(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
