package dev.recourse.problems.arcs.pricing;

import dev.recourse.problems.graph.MaxHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The labels in parallel arrays, and a queue of the unsettled ones, by load and then cost. */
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
  private final MaxHeap waiting = new MaxHeap();

  void clear(int wordsEach) {
    words = wordsEach;
    count = 0;
    waiting.clear();
    reserve();
  }

  /** Queues the label written at index {@code count}, where there is always room for one. */
  void push() {
    waiting.add(count, (double) -load[count], -cost[count]);
    count++;

    reserve();
  }

  /** Returns the next label, or −1. */
  int pop() {
    return waiting.isEmpty() ? -1 : waiting.remove();
  }

  /** Returns a label's steps, the last one first. */
  List<Integer> backwards(int label) {
    List<Integer> steps = new ArrayList<>();
    for (int at = label; at > 0; at = parent[at]) {
      steps.add(step[at]);
    }
    return steps;
  }

  private void reserve() {
    if (count == cost.length) {
      int capacity = 2 * count + 1024;
      cost = Arrays.copyOf(cost, capacity);
      load = Arrays.copyOf(load, capacity);
      junction = Arrays.copyOf(junction, capacity);
      parent = Arrays.copyOf(parent, capacity);
      step = Arrays.copyOf(step, capacity);
    }
    if (bits.length < cost.length * words) {
      bits = Arrays.copyOf(bits, cost.length * words);
    }
  }
}
