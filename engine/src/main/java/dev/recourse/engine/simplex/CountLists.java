package dev.recourse.engine.simplex;

import java.util.Arrays;

/**
 * Rows or columns in one list for each count of entries, so that the shortest are found at once.
 */
final class CountLists {
  /** The first line with each count, and the line after each line. Both are −1 if there is none. */
  int[] first = new int[0];

  int[] next = new int[0];
  int[] count = new int[0];
  private int[] previous = new int[0];

  /** Empties the lists, for lines and counts up to {@code most}. */
  void clear(int most) {
    if (first.length <= most) {
      first = new int[2 * most + 1];
      next = new int[first.length];
      count = new int[first.length];
      previous = new int[first.length];
    }
    Arrays.fill(first, 0, most + 1, -1);
  }

  void add(int line, int entries) {
    int second = first[entries];
    count[line] = entries;
    first[entries] = line;
    next[line] = second;
    previous[line] = -1;
    if (second >= 0) {
      previous[second] = line;
    }
  }

  void remove(int line) {
    if (previous[line] < 0) {
      first[count[line]] = next[line];
    } else {
      next[previous[line]] = next[line];
    }
    if (next[line] >= 0) {
      previous[next[line]] = previous[line];
    }
  }
}
