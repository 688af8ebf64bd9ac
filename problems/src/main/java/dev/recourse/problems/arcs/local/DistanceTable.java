package dev.recourse.problems.arcs.local;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;
import java.util.Comparator;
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
    near =
        IntStream.range(0, streets.tasks)
            .mapToObj(
                task ->
                    IntStream.range(0, streets.tasks)
                        .boxed()
                        .sorted(
                            Comparator.comparingDouble(
                                other -> other == task ? -1 : apart(task, other)))
                        .limit(NEIGHBOURS)
                        .mapToInt(other -> other)
                        .toArray())
            .toArray(int[][]::new);
    stride =
        1e-3
            + IntStream.range(0, streets.tasks)
                    .mapToDouble(
                        task ->
                            Math.max(
                                streets.cost[task],
                                apart(task, near[task][Math.min(1, streets.tasks - 1)]) / 2))
                    .average()
                    .orElse(0)
                / unit;
  }

  private double apart(int task, int other) {
    return streets.reach(streets.from[task], other) + streets.reach(streets.to[task], other);
  }
}
