package dev.recourse.stochastic.lpformat;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.UnsupportedFeatures;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the tokens of an LP file. It always stands at the start of one, past blanks and
 * comments, and the parser says which kind it wants.
 */
final class LpScanner {
  /** How a row or a bound compares its two sides. */
  enum Relation {
    AT_MOST,
    AT_LEAST,
    EQUAL;

    Relation reversed() {
      return this == EQUAL ? EQUAL : this == AT_MOST ? AT_LEAST : AT_MOST;
    }
  }

  /** Told of each comment, without its backslash. */
  interface CommentListener {
    void accept(int line, String comment);
  }

  /** Other solvers allow 255 characters. The limit keeps looking ahead cheap. */
  private static final int LONGEST_NAME = 1000;

  private static final char END = '\n';
  private static final String MINUS_SIGNS = "-\u2212\u2013";
  private static final String RELATION_SIGNS = "<>=\u2264\u2265";
  private static final String OPERATORS = "+*^:" + MINUS_SIGNS;
  private static final Pattern SUM_IN_PARENTHESES = Pattern.compile("\\(([^)]*+|.*[-+].*)");

  private final String file;
  private final String text;
  private final Consumer<String> warnings;
  private CommentListener comments = (at, comment) -> {};
  private boolean onlyBlanksEndNames;
  private int position;
  private int line = 1;
  private int lineStart;

  /** The line of the last token that was taken, or 0. */
  private int takenLine;

  LpScanner(InputFile input, Consumer<String> warnings) {
    file = input.name();
    text = input.text();
    this.warnings = warnings;
  }

  /** Moves to the first token. */
  void start(CommentListener listener) {
    comments = listener;
    skipBlanks();
  }

  /** Has {@code a-b} read as one name, for writers that put blanks around every operator. */
  void letOnlyBlanksEndNames() {
    onlyBlanksEndNames = true;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  int line() {
    return atEnd() ? Math.max(1, takenLine) : line;
  }

  /** Returns whether the token is the first of its line, or the file has ended. */
  boolean startsLine() {
    return line > takenLine || atEnd();
  }

  /** Returns how many characters precede the token on its line. */
  int indent() {
    return position - lineStart;
  }

  boolean at(String symbol) {
    return text.startsWith(symbol, position);
  }

  boolean take(String symbol) {
    boolean found = at(symbol);
    if (found) {
      advance(symbol.length());
    }
    return found;
  }

  /** Returns the start of what is left of the line, without its comment. */
  String ahead(int most) {
    int end = position;
    while (end - position < most && charAt(end) != END && charAt(end) != '\\') {
      end++;
    }
    return text.substring(position, end);
  }

  /** Returns whether nothing but blanks follows the next characters. */
  boolean endsFileAfter(int length) {
    int end = position + length;
    while (end < text.length() && isBlank(text.charAt(end))) {
      end++;
    }
    return end == text.length();
  }

  /** Takes the next characters, and moves to the token after them. */
  void advance(int length) {
    position += length;
    takenLine = line;
    skipBlanks();
  }

  /** Takes a name and its colon, if they are next. Such a name may hold operators. */
  @Nullable String label() {
    int end = position;
    int colon = -1;
    for (; end - position <= LONGEST_NAME && !endsWord(charAt(end)); end++) {
      if (charAt(end) == ':' && (colon < 0 || endsWord(charAt(end + 1)))) {
        colon = end;
      }
    }
    int nameEnd = colon < 0 ? end : colon;
    if (colon < 0) {
      for (colon = end; charAt(colon) != END && isBlank(charAt(colon)); ) {
        colon++;
      }
    }
    if (nameEnd == position || charAt(colon) != ':') {
      return null;
    }
    String name = text.substring(position, nameEnd);
    advance(colon + 1 - position);
    return name;
  }

  boolean atSign() {
    return charAt(position) == '+' || MINUS_SIGNS.indexOf(charAt(position)) >= 0;
  }

  /** Takes any signs, and returns their product. */
  double sign() {
    double sign = 1;
    while (atSign()) {
      sign = charAt(position) == '+' ? sign : -sign;
      advance(1);
    }
    return sign;
  }

  boolean atRelation() {
    return isRelation(charAt(position));
  }

  Relation relation() {
    if (!atRelation()) {
      throw expected("<=, >= or =");
    }
    int length = isRelation(charAt(position + 1)) ? 2 : 1;
    Relation relation =
        switch (text.substring(position, position + length)) {
          case "<", "<=", "=<", "\u2264" -> Relation.AT_MOST;
          case ">", ">=", "=>", "\u2265" -> Relation.AT_LEAST;
          case "=", "==" -> Relation.EQUAL;
          default -> throw expected("<=, >= or =");
        };
    advance(length);
    return relation;
  }

  boolean atNumber() {
    return numberEnd() > position;
  }

  /** Takes a number without its sign, which may be the word for infinity. */
  double number() {
    int end = numberEnd();
    if (end == position) {
      throw expected("a number");
    }
    if ((charAt(end) == ',' && isDigit(charAt(end + 1))) || charAt(end) == '.') {
      String remedy = "; use one decimal point, and no other separator";
      throw error("expected a number, found " + found() + remedy);
    }
    double value =
        Character.isLetter(charAt(position))
            ? Double.POSITIVE_INFINITY
            : Double.parseDouble(text.substring(position, end));
    advance(end - position);
    return value;
  }

  boolean atName() {
    char first = charAt(position);
    return !endsName(first) && OPERATORS.indexOf(first) < 0 && "[]/".indexOf(first) < 0;
  }

  /** Takes the name of a variable. */
  String name() {
    if (at("[")) {
      throw error(UnsupportedFeatures.QUADRATIC.shownBy("a term in [ ]"));
    }
    if (!atName() || atNumber()) {
      throw expected("a variable");
    }
    String name = text.substring(position, nameEnd());
    if (name.length() > LONGEST_NAME) {
      throw error("a name may have at most " + LONGEST_NAME + " characters");
    }
    if (name.endsWith(";")) {
      throw error("found " + found() + "; in the CPLEX LP format no semicolon ends a line");
    }
    if (at("(") && !onlyBlanksEndNames && SUM_IN_PARENTHESES.matcher(name).matches()) {
      throw error("found " + found() + "; the LP format has no parentheses, so multiply them out");
    }
    advance(name.length());
    return name;
  }

  BadInput error(String cause) {
    return errorAt(line(), cause);
  }

  /** Returns an error on the line of the last token that was taken. */
  BadInput errorBehind(String cause) {
    return errorAt(Math.max(1, takenLine), cause);
  }

  BadInput errorAt(int at, String cause) {
    return new BadInput(file, at, cause);
  }

  BadInput expected(String what) {
    return atEnd() ? cutShort() : error("expected " + what + ", found " + found());
  }

  BadInput cutShort() {
    return takenLine == 0
        ? new BadInput(file, "the file is empty")
        : error("the file ends without End; it may have been cut short");
  }

  void warnAt(int at, String message) {
    warnings.accept(file + ", line " + at + ": " + message);
  }

  static boolean isBlank(char character) {
    return character <= ' '
        || (character >= '\u00A0' && (Character.isSpaceChar(character) || character == '\u200B'));
  }

  static boolean isOperator(char character) {
    return OPERATORS.indexOf(character) >= 0 || isRelation(character);
  }

  private String found() {
    return Quoting.quote(ahead(LONGEST_NAME).strip());
  }

  /** An operator within brackets belongs to the name, as in {@code ship[a-1,b]}. */
  private int nameEnd() {
    int depth = 0;
    int firstOperator = -1;
    int end = position;
    for (; end - position <= LONGEST_NAME && !endsWord(charAt(end)); end++) {
      char next = charAt(end);
      if (next == '[' || next == '(') {
        depth++;
      } else if ((next == ']' || next == ')') && depth > 0) {
        firstOperator = --depth == 0 ? -1 : firstOperator;
      } else if (!Character.isLetterOrDigit(next)
          && (onlyBlanksEndNames ? isRelation(next) || next == '^' : isOperator(next))) {
        if (depth == 0) {
          break;
        }
        firstOperator = firstOperator < 0 ? end : firstOperator;
      }
    }
    return firstOperator < 0 ? end : firstOperator;
  }

  /** Returns where the number at the cursor ends, or the cursor if there is none. */
  private int numberEnd() {
    char first = charAt(position);
    if (first == 'i' || first == 'I') {
      int length = isWord("infinity") ? "infinity".length() : isWord("inf") ? "inf".length() : 0;
      return position + length;
    }
    if (!isDigit(first) && !(first == '.' && isDigit(charAt(position + 1)))) {
      return position;
    }
    int end = digitsEnd(position);
    end = charAt(end) == '.' ? digitsEnd(end + 1) : end;
    if (charAt(end) == 'e' || charAt(end) == 'E') {
      int digits = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
      end = isDigit(charAt(digits)) ? digitsEnd(digits) : end;
    }
    return onlyBlanksEndNames && !endsName(charAt(end)) ? position : end;
  }

  private boolean isWord(String word) {
    return text.regionMatches(true, position, word, 0, word.length())
        && endsName(charAt(position + word.length()));
  }

  private int digitsEnd(int start) {
    int end = start;
    while (isDigit(charAt(end))) {
      end++;
    }
    return end;
  }

  private void skipBlanks() {
    while (position < text.length()) {
      char next = text.charAt(position);
      if (next == '\\') {
        int end = text.indexOf(END, position);
        end = end < 0 ? text.length() : end;
        comments.accept(line, text.substring(position + 1, Math.min(end, position + LONGEST_NAME)));
        position = end;
      } else if (isBlank(next)) {
        position++;
        if (next == END) {
          line++;
          lineStart = position;
        }
      } else {
        return;
      }
    }
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : END;
  }

  private static boolean endsWord(char character) {
    return isBlank(character) || character == '\\';
  }

  private static boolean endsName(char character) {
    return endsWord(character) || isRelation(character);
  }

  private static boolean isRelation(char character) {
    return RELATION_SIGNS.indexOf(character) >= 0;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
