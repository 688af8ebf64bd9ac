package dev.recourse.problems.graph;

import java.util.Arrays;

/** A binary heap of numbered items that yields the one of greatest key first. */
public final class MaxHeap {
  private double[] keys = new double[64];
  private double[] tieBreaks = new double[64];
  private int[] items = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public void add(int item, double key) {
    add(item, key, 0);
  }

  /** Adds an item. Among equal keys, the greatest {@code tieBreak} comes first. */
  public void add(int item, double key, double tieBreak) {
    if (size == items.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      tieBreaks = Arrays.copyOf(tieBreaks, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int place = size++;
    for (; place > 0 && precedes(key, tieBreak, (place - 1) / 2); place = (place - 1) / 2) {
      copy((place - 1) / 2, place);
    }
    keys[place] = key;
    tieBreaks[place] = tieBreak;
    items[place] = item;
  }

  public int remove() {
    int first = items[0];
    int last = --size;
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += precedes(keys[child + 1], tieBreaks[child + 1], child) ? 1 : 0;
      if (!precedes(keys[child], tieBreaks[child], last)) {
        break;
      }
      copy(child, place);
      place = child;
    }
    copy(last, place);
    return first;
  }

  private boolean precedes(double key, double tieBreak, int place) {
    return key > keys[place] || (key == keys[place] && tieBreak > tieBreaks[place]);
  }

  private void copy(int from, int to) {
    keys[to] = keys[from];
    tieBreaks[to] = tieBreaks[from];
    items[to] = items[from];
  }
}
