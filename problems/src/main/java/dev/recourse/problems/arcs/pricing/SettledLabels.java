package dev.recourse.problems.arcs.pricing;

import java.util.Arrays;

/** The labels that have been settled at one junction, in the order of their loads. */
final class SettledLabels {
  int size;
  int[] label = new int[64];

  /** For each label, the least cost of it and those before. */
  double[] least = new double[64];

  void add(int newLabel, double cost) {
    if (size == label.length) {
      label = Arrays.copyOf(label, 2 * size);
      least = Arrays.copyOf(least, 2 * size);
    }
    least[size] = size == 0 || cost < least[size - 1] ? cost : least[size - 1];
    label[size++] = newLabel;
  }
}
