package dev.recourse.problems.graph;

import java.util.Arrays;

/** A binary heap of numbered items that yields the one of greatest key first. */
public final class MaxHeap {
  private double[] keys = new double[64];
  private int[] items = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public void add(int item, double key) {
    if (size == items.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int place = size++;
    for (; place > 0 && keys[(place - 1) / 2] < key; place = (place - 1) / 2) {
      keys[place] = keys[(place - 1) / 2];
      items[place] = items[(place - 1) / 2];
    }
    keys[place] = key;
    items[place] = item;
  }

  public int remove() {
    int first = items[0];
    double key = keys[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += keys[child + 1] > keys[child] ? 1 : 0;
      if (keys[child] <= key) {
        break;
      }
      keys[place] = keys[child];
      items[place] = items[child];
      place = child;
    }
    keys[place] = key;
    items[place] = items[size];
    return first;
  }
}
