package dev.recourse.engine.simplex;

import java.util.Arrays;

/**
 * The rows or the columns of a sparse matrix, in one pool. A line that outgrows its place moves to
 * the end of the pool, and only {@link #clear} frees the place that it left.
 */
final class SparseLines {
  int[] start = new int[0];
  int[] end = new int[0];
  int[] index = new int[0];
  double[] value = new double[0];

  /** A bit for each line that has been given an entry. */
  long[] filled = new long[0];

  private int[] limit = new int[0];
  private int used;

  /** Forgets every line. Each must be opened again before it is used. */
  void clear() {
    used = 0;
    Arrays.fill(filled, 0);
  }

  /** Starts an empty line with room for {@code capacity} entries. */
  void open(int line, int capacity) {
    if (line >= start.length) {
      start = Arrays.copyOf(start, 2 * line + 1);
      end = Arrays.copyOf(end, start.length);
      limit = Arrays.copyOf(limit, start.length);
      filled = Arrays.copyOf(filled, start.length / 64 + 1);
    }
    if (used + capacity > index.length) {
      index = Arrays.copyOf(index, 2 * (used + capacity));
      value = Arrays.copyOf(value, index.length);
    }
    start[line] = used;
    end[line] = used;
    used += capacity;
    limit[line] = used;
  }

  int size(int line) {
    return end[line] - start[line];
  }

  void add(int line, int at, double entry) {
    if (end[line] == limit[line]) {
      move(line);
    }
    filled[line >> 6] |= 1L << line;
    int place = end[line]++;
    index[place] = at;
    value[place] = entry;
  }

  /** Returns where in the pool the line has its entry at this index. It must have one. */
  int find(int line, int at) {
    int place = start[line];
    while (index[place] != at) {
      place++;
    }
    return place;
  }

  /** Removes the line's entry at this index, and returns its value. */
  double remove(int line, int at) {
    int place = find(line, at);
    double removed = value[place];
    int last = --end[line];
    index[place] = index[last];
    value[place] = value[last];
    return removed;
  }

  private void move(int line) {
    int from = start[line];
    int size = size(line);
    open(line, 2 * size + 4);
    System.arraycopy(index, from, index, start[line], size);
    System.arraycopy(value, from, value, start[line], size);
    end[line] += size;
  }
}
