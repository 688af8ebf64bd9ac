package dev.recourse.problems.arcs.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Paths from the depot, in parallel arrays, and a heap of those to be settled: by load, then by
 * cost.
 */
final class LabelStore {
  int count;
  double[] cost = new double[0];
  long[] load = new long[0];
  int[] junction = new int[0];
  int[] parent = new int[0];
  int[] step = new int[0];

  /** Each label's words, as {@link LabelResources} lays them out. */
  long[] bits = new long[0];

  private int words;
  private int[] heap = new int[0];
  private int waiting;

  void clear(int wordsEach) {
    words = wordsEach;
    count = 0;
    waiting = 0;
    reserve();
  }

  /**
   * Queues the label that has been written after the last one. There is always room for such a
   * label.
   */
  void push() {
    int label = count++;
    int place = waiting++;
    for (; place > 0 && precedes(label, heap[(place - 1) / 2]); place = (place - 1) / 2) {
      heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = label;
    reserve();
  }

  /** Returns the next label, or −1. */
  int pop() {
    if (waiting == 0) {
      return -1;
    }
    int first = heap[0];
    int last = heap[--waiting];
    int place = 0;
    for (int child = 1; child < waiting; child = 2 * place + 1) {
      child += child + 1 < waiting && precedes(heap[child + 1], heap[child]) ? 1 : 0;
      if (!precedes(heap[child], last)) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }

  /** Returns a label's steps, the last one first. */
  List<Integer> backwards(int label) {
    List<Integer> steps = new ArrayList<>();
    for (int at = label; at > 0; at = parent[at]) {
      steps.add(step[at]);
    }
    return steps;
  }

  private boolean precedes(int one, int other) {
    return load[one] < load[other] || (load[one] == load[other] && cost[one] < cost[other]);
  }

  private void reserve() {
    if (count == cost.length) {
      int capacity = 2 * count + 1024;
      cost = Arrays.copyOf(cost, capacity);
      load = Arrays.copyOf(load, capacity);
      junction = Arrays.copyOf(junction, capacity);
      parent = Arrays.copyOf(parent, capacity);
      step = Arrays.copyOf(step, capacity);
      heap = Arrays.copyOf(heap, capacity);
    }
    if (bits.length < cost.length * words) {
      bits = Arrays.copyOf(bits, cost.length * words);
    }
  }
}
