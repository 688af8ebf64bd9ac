package dev.recourse.problems.arcs.local;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Distances as small whole numbers, which the local search adds fastest, and each task's
 * neighbours.
 */
final class DistanceTable {
  /** No plan's deadheading comes to more. */
  private static final double MOST = 1 << 28;

  private static final int NEIGHBOURS = 60;

  final StreetNetwork streets;
  final int[][] distance;

  /** By task: the nearest tasks, itself first. */
  final int[][] near;

  /** The mean cost of a task, or of the way to a near one if that is more. */
  final double stride;

  DistanceTable(StreetNetwork streets) {
    this.streets = streets;
    double unit =
        Math.max(Double.MIN_NORMAL, Math.max(streets.costStep(), streets.mostCost() / MOST));
    distance =
        Stream.of(streets.distance)
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToInt(length -> (int) Math.min(MOST, Math.rint(length / unit)))
                        .toArray())
            .toArray(int[][]::new);
    near = new int[streets.tasks][];
    Arrays.setAll(
        near,
        task ->
            Ranking.least(
                NEIGHBOURS,
                IntStream.range(0, streets.tasks),
                other -> other == task ? -1 : streets.apart(task, other)));
    stride =
        1e-3
            + IntStream.range(0, streets.tasks)
                    .mapToDouble(
                        task ->
                            Math.max(
                                streets.cost[task],
                                streets.apart(task, near[task][Math.min(1, streets.tasks - 1)])
                                    / 2))
                    .average()
                    .orElse(0)
                / unit;
  }
}
