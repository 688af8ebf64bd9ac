package dev.recourse.problems.orienteering.places;

import dev.recourse.problems.graph.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Places with prizes, and a budget for a route from the start to the end, which may be the same
 * place. The arrays are shared and never changed.
 *
 * <p>A <em>route</em> lists its places from the start to the end, so a closed one has the start
 * twice. To the LP every route is a cycle: an open one is closed by an edge from its end to its
 * start that takes no time.
 */
public final class Places {
  /** The most places of one problem. */
  public static final int MOST = 2000;

  /** Local search and cuts seldom gain from a neighbour that is further down the list. */
  private static final int NEIGHBOURS = 24;

  /** A sum of fractional times may exceed the budget by this share through rounding alone. */
  private static final double ROUNDING = 1e-12;

  public final String name;
  public final List<String> ids;
  public final int count;
  public final double[] prize;

  /** Symmetric and not negative. It need not keep the triangle inequality. */
  public final double[][] time;

  /** By place, the nearest others, the nearest first. */
  public final int[][] near;

  public final int start;
  public final int end;
  public final double budget;

  /** The budget, with its allowance for rounding. */
  public final double limit;

  public Places(
      String name,
      List<String> ids,
      double[] prize,
      double[][] time,
      int start,
      int end,
      double budget) {
    this(name, ids, prize, time, nearest(time), start, end, budget);
  }

  private Places(
      String name,
      List<String> ids,
      double[] prize,
      double[][] time,
      int[][] near,
      int start,
      int end,
      double budget) {
    this.name = name;
    this.ids = ids;
    this.prize = prize;
    this.time = time;
    this.near = near;
    this.start = start;
    this.end = end;
    this.budget = budget;
    count = ids.size();
    limit = budget * (1 + ROUNDING);
  }

  /** Returns the same places with their prizes and their times divided by units. */
  public Places inUnits(double prizeUnit, double timeUnit) {
    double[] prizes = Arrays.stream(prize).map(own -> own / prizeUnit).toArray();
    double[][] times =
        timeUnit == 1
            ? time
            : Stream.of(time)
                .map(from -> Arrays.stream(from).map(own -> own / timeUnit).toArray())
                .toArray(double[][]::new);
    return new Places(name, ids, prizes, times, near, start, end, budget / timeUnit);
  }

  public Places withBudget(double other) {
    return new Places(name, ids, prize, time, near, start, end, other);
  }

  public boolean isClosed() {
    return start == end;
  }

  public boolean isEnd(int place) {
    return place == start || place == end;
  }

  /** Returns the time of an edge of the cycle. */
  public double edgeTime(int one, int other) {
    return isEnd(one) && isEnd(other) ? 0 : time[one][other];
  }

  public double length(int[] route) {
    double length = 0;
    for (int stop = 1; stop < route.length; stop++) {
      length += time[route[stop - 1]][route[stop]];
    }
    return length;
  }

  public double prize(int[] route) {
    double sum = 0;
    for (int stop = isClosed() ? 1 : 0; stop < route.length; stop++) {
      sum += prize[route[stop]];
    }
    return sum;
  }

  /** Returns a route's ids, in which the start is not repeated. */
  public List<String> stops(int[] route) {
    return Arrays.stream(route, 0, route.length - (isClosed() ? 1 : 0)).mapToObj(ids::get).toList();
  }

  private static int[][] nearest(double[][] time) {
    return Ranking.nearest(NEIGHBOURS, time.length, place -> other -> time[place][other]);
  }
}
