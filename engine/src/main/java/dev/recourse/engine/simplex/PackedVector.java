package dev.recourse.engine.simplex;

import java.util.Arrays;

/** The non-zero entries of a vector, as pairs of index and value in no order. It is reused. */
final class PackedVector {
  int[] index = new int[0];
  double[] value = new double[0];
  int size;

  /** Makes room for so many entries, and one more that a loop without branches may write. */
  void reserve(int entries) {
    if (index.length <= entries) {
      index = Arrays.copyOf(index, entries + entries / 2 + 1);
      value = Arrays.copyOf(value, index.length);
    }
  }

  void add(int at, double entry) {
    index[size] = at;
    value[size++] = entry;
  }

  /** Returns the entry at an index, by a search. */
  double at(int wanted) {
    for (int k = 0; k < size; k++) {
      if (index[k] == wanted) {
        return value[k];
      }
    }
    return 0;
  }

  /**
   * Returns 1 if a value is larger in size than {@code noise}, and else 0. It reads a sign bit,
   * since a branch in a loop that packs entries would be mispredicted half of the time.
   */
  static int oneIfAbove(double value, double noise) {
    return (int) (Double.doubleToRawLongBits(noise - Math.abs(value)) >>> 63);
  }

  double squaredLength() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += value[k] * value[k];
    }
    return sum;
  }
}
