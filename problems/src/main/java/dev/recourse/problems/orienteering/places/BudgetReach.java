package dev.recourse.problems.orienteering.places;

import dev.recourse.problems.graph.ShortestPaths;
import java.util.stream.IntStream;

/** The least times from the start and to the end, which limit what a route can use. */
public final class BudgetReach {
  /** By place. */
  public final double[] fromStart;

  public final double[] toEnd;

  private final Places places;
  private final int[] towardsEnd;

  public BudgetReach(Places places) {
    this.places = places;
    ShortestPaths back = searchFrom(places.end);
    towardsEnd = back.lastArc;
    toEnd = back.distance;
    fromStart = places.isClosed() ? toEnd : searchFrom(places.start).distance;
  }

  /** Returns whether a route within the budget could spend {@code time} between two places. */
  public boolean allows(int one, int other, double time) {
    return time + Math.min(fromStart[one] + toEnd[other], fromStart[other] + toEnd[one])
        <= places.limit;
  }

  /** Returns the quickest route. */
  public int[] quickest() {
    IntStream.Builder route = IntStream.builder().add(places.start);
    for (int place = towardsEnd[places.start];
        place >= 0 && place != places.end;
        place = towardsEnd[place]) {
      route.add(place);
    }
    return route.add(places.end).build().toArray();
  }

  /** Searches the complete graph, and notes each arc by the place that it comes from. */
  private ShortestPaths searchFrom(int source) {
    ShortestPaths paths = new ShortestPaths(places.count);
    paths.start(source, 0);
    for (int place = paths.settleNext(); place >= 0; place = paths.settleNext()) {
      for (int other = 0; other < places.count; other++) {
        paths.reach(other, paths.distance[place] + places.time[place][other], place);
      }
    }
    return paths;
  }
}
