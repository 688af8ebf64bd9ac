package dev.recourse.problems.orienteering.places;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least times from the start and to the end, which say what a route within the budget can use.
 */
public final class BudgetReach {
  /** By place. */
  public final double[] fromStart;

  public final double[] toEnd;

  private final Places places;
  private final int[] towardsEnd;

  public BudgetReach(Places places) {
    this.places = places;
    towardsEnd = new int[places.count];
    toEnd = timesFrom(places.end, towardsEnd);
    fromStart = places.isClosed() ? toEnd : timesFrom(places.start, new int[places.count]);
  }

  /** Returns whether a route could have a stretch that takes some time between two places. */
  public boolean allows(int one, int other, double time) {
    return time + Math.min(fromStart[one] + toEnd[other], fromStart[other] + toEnd[one])
        <= places.limit;
  }

  /** Returns the quickest route. */
  public int[] quickest() {
    return IntStream.concat(
            IntStream.concat(
                IntStream.of(places.start),
                IntStream.iterate(
                    towardsEnd[places.start],
                    place -> place != places.end,
                    place -> towardsEnd[place])),
            IntStream.of(places.end))
        .toArray();
  }

  private double[] timesFrom(int source, int[] previous) {
    double[] times = places.time[source].clone();
    boolean[] settled = new boolean[places.count];
    Arrays.fill(previous, source);
    for (int place = source; place >= 0; ) {
      settled[place] = true;
      int nearest = -1;
      for (int other = 0; other < times.length; other++) {
        if (!settled[other]) {
          if (times[place] + places.time[place][other] < times[other]) {
            times[other] = times[place] + places.time[place][other];
            previous[other] = place;
          }
          nearest = nearest < 0 || times[other] < times[nearest] ? other : nearest;
        }
      }
      place = nearest;
    }
    return times;
  }
}
