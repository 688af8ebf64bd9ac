package dev.recourse.stochastic.input;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * Suggests the known names that a name which was not found may stand for. Case and punctuation
 * count for nothing, since modelling tools rewrite them.
 */
public final class NearestNames {
  private static final int MOST = 3;

  /** The edit distance takes quadratic time, so longer names are not compared. */
  private static final int LONGEST = 255;

  /** More slips than this make another name, however long it is. */
  private static final int MOST_SLIPS = 4;

  /** Anything shorter is part of too many names to tell one. */
  private static final int SHORTEST_PART = 3;

  private static final int FAR = Integer.MAX_VALUE;

  private NearestNames() {}

  /** Returns a clause such as "; did you mean 'a' or 'b'?", or "" if no name is near. */
  public static String hint(String name, Iterable<String> known) {
    List<String> quoted = of(name, known).stream().map(Quoting::quoteName).toList();
    return quoted.isEmpty() ? "" : "; did you mean " + Quoting.alternatives(quoted) + "?";
  }

  /** Returns the first few of the names that are nearest, if any is near. */
  public static List<String> of(String name, Iterable<String> known) {
    String wanted = key(name);
    List<String> nearest = new ArrayList<>();
    if (wanted.isEmpty() || name.length() > LONGEST) {
      return nearest;
    }
    DamerauLevenshteinDistance slips =
        new DamerauLevenshteinDistance(Math.min(MOST_SLIPS, (wanted.length() + 1) / 3));
    int least = FAR;
    for (String other : known) {
      int distance =
          other.length() > LONGEST || other.equals(name)
              ? FAR
              : distance(wanted, key(other), slips);
      if (distance < least) {
        least = distance;
        nearest.clear();
      }
      if (distance == least && distance < FAR && nearest.size() < MOST) {
        nearest.add(other);
      }
    }
    return nearest;
  }

  /**
   * A name that holds the wanted one, as Pyomo's {@code c_l_demand_} holds {@code demand}, is as
   * near as one slip.
   */
  private static int distance(String wanted, String other, DamerauLevenshteinDistance slips) {
    if (wanted.length() >= SHORTEST_PART && other.contains(wanted)) {
      return other.equals(wanted) ? 0 : 1;
    }
    if (Math.abs(wanted.length() - other.length()) > slips.getThreshold()) {
      return FAR;
    }
    int count = slips.apply(wanted, other);
    return count < 0 ? FAR : count;
  }

  private static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(code -> key.appendCodePoint(Character.toLowerCase(code)));
    return key.toString();
  }
}
