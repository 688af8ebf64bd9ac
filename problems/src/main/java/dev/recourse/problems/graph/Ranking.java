package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Picks the first few of some numbered items, such as the nearest neighbours of a node. */
public final class Ranking {
  private Ranking() {}

  /** Returns at most {@code most} items, the least key first. Equals keep their order. */
  public static int[] least(int most, IntStream items, IntToDoubleFunction key) {
    int[] best = new int[most + 1];
    double[] keys = new double[most + 1];
    int size = 0;
    for (int item : items.toArray()) {
      double own = key.applyAsDouble(item);
      int at = size;
      for (; at > 0 && keys[at - 1] > own; at--) {
        best[at] = best[at - 1];
        keys[at] = keys[at - 1];
      }
      best[at] = item;
      keys[at] = own;
      size = Math.min(size + 1, most);
    }
    return Arrays.copyOf(best, size);
  }

  /** Returns for each of {@code count} items at most {@code most} others, the nearest first. */
  public static int[][] nearest(
      int most, int count, IntFunction<IntToDoubleFunction> distanceFrom) {
    return IntStream.range(0, count)
        .mapToObj(
            item ->
                least(
                    most,
                    IntStream.range(0, count).filter(other -> other != item),
                    distanceFrom.apply(item)))
        .toArray(int[][]::new);
  }
}
