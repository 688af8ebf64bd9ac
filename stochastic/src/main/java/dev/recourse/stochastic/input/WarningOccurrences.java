package dev.recourse.stochastic.input;

import java.util.List;
import java.util.function.BiConsumer;

/** The rows or columns of a file that one warning is about: how many there are, and the first. */
public final class WarningOccurrences {
  private int count;
  private int line;
  private String first = "";

  public void add(int at, String name) {
    if (count++ == 0) {
      line = at;
      first = name;
    }
  }

  /** Gives the warning at the line of the first, if there is one. */
  public void warn(BiConsumer<Integer, String> warnAt, String fact) {
    warn(warnAt, fact, List.of());
  }

  /** Does the same, and suggests the known names that the first may be a typo for. */
  public void warn(BiConsumer<Integer, String> warnAt, String fact, Iterable<String> known) {
    if (count > 0) {
      String text = "%s (%s, starting with %s)".formatted(fact, count, Quoting.quoteName(first));
      warnAt.accept(line, text + NearestNames.hint(first, known));
    }
  }
}
