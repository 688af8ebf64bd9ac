package dev.recourse.problems.arcs.pricing;

import java.util.Arrays;

/**
 * The labels at one junction that may yet dominate another, the cheapest last. Labels come in order
 * of load, so a member leaves once a later label dominates it in all but load.
 */
final class ParetoFront {
  private final LabelStore labels;
  int size;
  int[] members = new int[64];
  double[] costs = new double[64];

  /** By member: the OR of its words of tasks, which decides most tests for dominance at once. */
  private long[] folds = new long[64];

  ParetoFront(LabelStore labels) {
    this.labels = labels;
  }

  void clear() {
    size = 0;
  }

  /** Returns whether a member dominates a label, or {@code width} of them are no dearer. */
  boolean excludes(int label, int width, LabelResources resources) {
    double cost = labels.cost[label];
    if (size >= width && costs[size - width] <= cost) {
      return true;
    }
    long absent = ~folded(label, resources);
    for (int place = size - 1; place >= 0 && costs[place] <= cost; place--) {
      if ((folds[place] & absent) == 0
          && dominates(members[place], label, cost - costs[place], resources)) {
        return true;
      }
    }
    return false;
  }

  void add(int label, LabelResources resources) {
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
      costs = Arrays.copyOf(costs, 2 * size);
      folds = Arrays.copyOf(folds, 2 * size);
    }
    double cost = labels.cost[label];
    long folded = folded(label, resources);
    int kept = 0;
    int place = 0;
    for (; place < size && costs[place] >= cost; place++) {
      if ((folded & ~folds[place]) != 0
          || !dominates(label, members[place], costs[place] - cost, resources)) {
        members[kept] = members[place];
        costs[kept] = costs[place];
        folds[kept++] = folds[place];
      }
    }
    int cheaper = size - place;
    System.arraycopy(members, place, members, kept + 1, cheaper);
    System.arraycopy(costs, place, costs, kept + 1, cheaper);
    System.arraycopy(folds, place, folds, kept + 1, cheaper);
    members[kept] = label;
    costs[kept] = cost;
    folds[kept] = folded;
    size = kept + 1 + cheaper;
  }

  private long folded(int label, LabelResources resources) {
    long folded = 0;
    for (int word = 0; word < resources.taskWords; word++) {
      folded |= labels.bits[label * resources.words + word];
    }
    return folded;
  }

  private boolean dominates(int one, int other, double lead, LabelResources resources) {
    int words = resources.words;
    long[] bits = labels.bits;
    int word = 0;
    for (; word < resources.taskWords; word++) {
      long own = bits[one * words + word];
      long others = bits[other * words + word];
      if (((own & ~others) | ((own ^ others) & resources.agreed[word])) != 0) {
        return false;
      }
    }
    double left = lead;
    for (; word < words && left >= 0; word++) {
      left -= resources.penalty(word, bits[one * words + word] & ~bits[other * words + word]);
    }
    return left >= 0;
  }
}
