package dev.recourse.problems.interdiction;

import java.util.Arrays;

/** A binary heap of numbered items that yields the one of greatest chance first. */
final class ChanceHeap {
  private double[] chances = new double[64];
  private int[] items = new int[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int item, double chance) {
    if (size == items.length) {
      chances = Arrays.copyOf(chances, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int place = size++;
    for (; place > 0 && chances[(place - 1) / 2] < chance; place = (place - 1) / 2) {
      chances[place] = chances[(place - 1) / 2];
      items[place] = items[(place - 1) / 2];
    }
    chances[place] = chance;
    items[place] = item;
  }

  int remove() {
    int first = items[0];
    double chance = chances[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += chances[child + 1] > chances[child] ? 1 : 0;
      if (chances[child] <= chance) {
        break;
      }
      chances[place] = chances[child];
      items[place] = items[child];
      place = child;
    }
    chances[place] = chance;
    items[place] = items[size];
    return first;
  }
}
