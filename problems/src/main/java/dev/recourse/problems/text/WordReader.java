package dev.recourse.problems.text;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;

/**
 * The words of a file, between white space. A {@code #} starts a comment that runs to the end of
 * its line.
 */
public final class WordReader {

  private final String file;
  private final String text;
  private int position;
  private int line = 1;

  /** The line of the last word, which errors name. */
  private int wordLine = 1;

  public WordReader(InputFile input) {
    file = input.name();
    text = input.text();
  }

  /** Moves on to the next word, on any line, and returns whether there is one. */
  public boolean hasNext() {
    while (!hasNextOnLine() && position < text.length()) {
      line++;
      position++;
    }
    return position < text.length();
  }

  /** Returns whether the current line has another word. */
  public boolean hasNextOnLine() {
    boolean comment = false;
    for (; position < text.length(); position++) {
      char next = text.charAt(position);
      comment |= next == '#';
      if (next == '\n') {
        return false;
      }
      if (!comment && !isSpace(next)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the current line's next word starts with a character. */
  public boolean isNext(char start) {
    return hasNextOnLine() && text.charAt(position) == start;
  }

  /** Returns the current line's next word, which stands for {@code what}. */
  public String word(String what) {
    if (!hasNextOnLine()) {
      throw error((position < text.length() ? "the line" : "the file") + " ends before " + what);
    }
    int start = position;
    while (position < text.length()
        && !isSpace(text.charAt(position))
        && text.charAt(position) != '#') {
      position++;
    }
    wordLine = line;
    return text.substring(start, position);
  }

  /** Returns the next word, on any line. */
  public String nextWord(String what) {
    hasNext();
    return word(what);
  }

  /** Returns the current line's next word as a number from {@code least} to {@code most}. */
  public double number(String what, double least, double most) {
    return parse(word(what), what, least, most);
  }

  /** Does the same with the next word on any line. */
  public double nextNumber(String what, double least, double most) {
    return parse(nextWord(what), what, least, most);
  }

  public int nextWhole(String what, int least, int most) {
    return whole(nextWord(what), what, least, most);
  }

  /** Returns the last word as a number from {@code least} to {@code most}. */
  public double parse(String word, String what, double least, double most) {
    if (!Quoting.DECIMAL.matcher(word).matches()) {
      throw error("expected " + what + ", a number, and found " + Quoting.quote(word));
    }
    double value = Double.parseDouble(word) + 0.0;
    if (value < least || value > most) {
      throw error(
          "%s must be from %s to %s, not %s"
              .formatted(what, Quoting.plain(least), Quoting.plain(most), Quoting.quote(word)));
    }
    return value;
  }

  /** Returns the last word as a whole number from {@code least} to {@code most}. */
  public int whole(String word, String what, int least, int most) {
    double value = parse(word, what, least, most);
    if (value != Math.rint(value)) {
      throw error(what + " must be a whole number, not " + Quoting.quote(word));
    }
    return (int) value;
  }

  /** Takes what is left of the current line. */
  public String restOfLine() {
    int start = position;
    int end = text.indexOf('\n', position);
    position = end < 0 ? text.length() : end;
    wordLine = line;
    return text.substring(start, position);
  }

  /** Moves on to the next word, on any line, and returns whether it starts with no letter. */
  public boolean hasNextNumber() {
    return hasNext() && !Character.isLetter(text.charAt(position));
  }

  /** Returns a warning about the last word. */
  public String warning(String message) {
    return file + ", line " + wordLine + ": " + message;
  }

  /** Refuses further words on a line that has the given layout. */
  public void endLine(String layout) {
    if (hasNextOnLine()) {
      throw error("expected " + layout + " alone, and then found " + Quoting.quote(word("")));
    }
  }

  /** Returns an error at the last word. */
  public BadInput error(String cause) {
    return new BadInput(file, wordLine, cause);
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}
