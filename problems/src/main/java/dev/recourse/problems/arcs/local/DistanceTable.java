package dev.recourse.problems.arcs.local;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.Ranking;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/** The distances as small whole numbers, which local search adds fastest, and the near tasks. */
final class DistanceTable {
  /** The unit is such that no plan's deadheading exceeds this, so sums fit in an int. */
  private static final double MOST = 1 << 28;

  /** A ruin step takes its strings from near tasks, and seldom looks further than this. */
  private static final int NEIGHBOURS = 60;

  final StreetNetwork streets;
  final int[][] distance;

  /** By task: the nearest tasks, itself first. */
  final int[][] near;

  /** The scale of a move: a task's mean cost, or that of the way to the nearest if more. */
  final double stride;

  DistanceTable(StreetNetwork streets) {
    this.streets = streets;
    double unit =
        Math.max(Double.MIN_NORMAL, Math.max(streets.costStep(), streets.mostCost() / MOST));
    DoubleToIntFunction whole = length -> (int) Math.min(MOST, Math.rint(length / unit));
    distance = new int[streets.junctions][];
    Arrays.setAll(
        distance, from -> Arrays.stream(streets.distance[from]).mapToInt(whole).toArray());
    near = new int[streets.tasks][];
    double sum = 0;
    for (int task = 0; task < streets.tasks; task++) {
      int own = task;
      near[task] =
          Ranking.least(
              NEIGHBOURS,
              IntStream.range(0, streets.tasks),
              other -> other == own ? -1 : streets.apart(own, other));
      int nearest = near[task][Math.min(1, streets.tasks - 1)];
      sum += Math.max(streets.cost[task], streets.apart(task, nearest) / 2);
    }
    stride = 1e-3 + sum / Math.max(1, streets.tasks) / unit;
  }
}
