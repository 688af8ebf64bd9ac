package dev.recourse.engine.simplex;

import java.util.Arrays;

/**
 * A vector by rank, on which triangular systems are solved in place.
 *
 * <p>A bit marks each entry that may be non-zero, and a solve goes from one marked rank with a line
 * that is not empty to the next. It thus takes the time of its own arithmetic and a 64th of the
 * size, which is what <em>hypersparse</em> systems need (Hall and McKinnon, 2005).
 */
final class TriangularSolver {
  /** From this many entries on, a line's marks are set a word at a time. */
  private static final int LONG_LINE = 16;

  /** The effort so far, in the units of {@link ScaledLp#work}. */
  long work;

  private double[] values = new double[0];
  private long[] marks = new long[0];
  private int words;

  /** Makes room for so many ranks, and keeps the values. */
  void resize(int size) {
    words = (size + 63) >> 6;
    if (marks.length < words) {
      marks = Arrays.copyOf(marks, 2 * words);
      values = Arrays.copyOf(values, 64 * marks.length);
    }
  }

  void add(int rank, double amount) {
    values[rank] += amount;
    marks[rank >> 6] |= 1L << rank;
  }

  double at(int rank) {
    return values[rank];
  }

  /**
   * Solves, and leaves each entry undivided by its diagonal.
   *
   * @param lines for each rank, what its value takes from the ranks that come later in the solve
   * @param reciprocals of the diagonal. A rank at which this is zero is passed over.
   * @param noise a value up to this size counts as zero
   */
  void solve(boolean ascends, SparseLines lines, double[] reciprocals, double noise) {
    double[] sums = values;
    long[] bits = marks;
    long[] filled = lines.filled;
    int[] index = lines.index;
    double[] value = lines.value;
    int visits = 0;
    int entries = 0;
    for (int turn = 0; turn < words; turn++) {
      int word = ascends ? turn : words - 1 - turn;
      long ahead = filled[word];
      for (long set = bits[word] & ahead; set != 0; set = bits[word] & ahead) {
        int bit = ascends ? Long.numberOfTrailingZeros(set) : 63 - Long.numberOfLeadingZeros(set);
        ahead ^= 1L << bit;
        int rank = word << 6 | bit;
        double solved = sums[rank] * reciprocals[rank];
        visits++;
        if (!(Math.abs(solved) <= noise)) {
          int entry = lines.start[rank];
          int end = lines.end[rank];
          entries += end - entry;
          if (end - entry >= LONG_LINE) {
            subtractLong(index, value, entry, end, solved);
            continue;
          }
          do {
            int later = index[entry];
            sums[later] -= solved * value[entry];
            bits[later >> 6] |= 1L << later;
          } while (++entry < end);
        }
      }
    }
    work += 40 + 2L * words + 20L * visits + 3L * entries;
  }

  /** Neighbouring entries mostly share a word, and each would wait for the last to be stored. */
  private void subtractLong(int[] index, double[] value, int first, int end, double factor) {
    double[] sums = values;
    int word = index[first] >> 6;
    long set = 0;
    for (int entry = first; entry < end; entry++) {
      int later = index[entry];
      sums[later] -= factor * value[entry];
      if (later >> 6 != word) {
        marks[word] |= set;
        word = later >> 6;
        set = 0;
      }
      set |= 1L << later;
    }
    marks[word] |= set;
  }

  /** Writes the entries above the noise, each times its factor, and sets the vector to zero. */
  void moveTo(PackedVector result, double[] factors, int[] names, double noise) {
    double[] sums = values;
    int[] index = result.index;
    double[] value = result.value;
    int count = 0;
    for (int word = 0; word < words; word++) {
      for (long set = marks[word]; set != 0; set &= set - 1) {
        int rank = word << 6 | Long.numberOfTrailingZeros(set);
        double entry = sums[rank] * factors[rank];
        sums[rank] = 0;
        index[count] = names[rank];
        value[count] = entry;
        count += PackedVector.oneIfAbove(entry, noise);
      }
      marks[word] = 0;
    }
    result.size = count;
    work += 20 + 2L * words + 6L * count;
  }

  void add(PackedVector vector) {
    for (int k = 0; k < vector.size; k++) {
      add(vector.index[k], vector.value[k]);
    }
  }

  void clear() {
    for (int word = 0; word < words; word++) {
      long set = marks[word];
      marks[word] = 0;
      // Filling a word's range takes as long as a few single stores.
      if (Long.bitCount(set) > 4) {
        Arrays.fill(values, word << 6, (word + 1) << 6, 0);
        work += 20;
      } else {
        for (; set != 0; set &= set - 1) {
          values[word << 6 | Long.numberOfTrailingZeros(set)] = 0;
        }
      }
    }
    work += 4L * words;
  }
}
