package dev.recourse.problems.arcs.cuts;

import dev.recourse.problems.arcs.streets.DeadheadWalks;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** How often each route of an LP point serves each task. */
public final class RouteIncidence {
  private static final double ZERO = 1e-6;

  private final double[] values;

  /** By task and route. */
  private final byte[][] times;

  private final double[][] together;

  public RouteIncidence(int tasks, List<UsedRoute> routes) {
    values = routes.stream().mapToDouble(UsedRoute::value).toArray();
    times = new byte[tasks][values.length];
    together = new double[tasks][tasks];
    for (int route = 0; route < values.length; route++) {
      List<Integer> walk = routes.get(route).walk();
      for (int step : walk) {
        if (DeadheadWalks.serves(step)) {
          times[DeadheadWalks.street(step)][route]++;
        }
      }
      int[] served = DeadheadWalks.tasks(walk).stream().toArray();
      for (int task : served) {
        for (int other : served) {
          together[task][other] += values[route];
        }
      }
    }
  }

  /** Returns the value of the routes that serve both tasks. */
  public double together(int task, int other) {
    return together[task][other];
  }

  /** Returns whether some route serves one of two tasks without the other. */
  public boolean isSplit(int task, int other) {
    return together[task][other] < Math.max(together[task][task], together[other][other]) - ZERO;
  }

  /** Returns the left side of the rank-1 cut with full memory. */
  double count(int... tasks) {
    double sum = 0;
    for (int route = 0; route < values.length; route++) {
      int served = 0;
      for (int task : tasks) {
        served += times[task][route];
      }
      sum += values[route] * (served >> 1);
    }
    return sum;
  }

  /** Returns the coefficient of each route in the rank-1 cut with full memory. */
  List<Integer> pattern(BitSet tasks) {
    return IntStream.range(0, values.length)
        .mapToObj(route -> tasks.stream().map(task -> times[task][route]).sum() / 2)
        .toList();
  }
}
