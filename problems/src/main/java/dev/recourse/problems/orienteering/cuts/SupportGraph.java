package dev.recourse.problems.orienteering.cuts;

import dev.recourse.problems.graph.FractionalTour;
import dev.recourse.problems.graph.GreedyTour;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** An LP point of orienteering. The edge that closes an open route is among its edges. */
public final class SupportGraph extends FractionalTour {

  /** Rounding skips edges with less, which would add places that the point hardly visits. */
  private static final double LEAST_USE = 0.3;

  public final Places places;

  /** By place: itself if it is used, or else a near one that is, or −1. */
  private final int[] nearestUsed;

  /** Takes edges with values above {@link #ZERO}. */
  public SupportGraph(Places places, double[] y, int[] from, int[] to, double[] x) {
    super(places.start, y, from, to, x);
    this.places = places;
    nearestUsed = new int[places.count];
    for (int place = 0; place < nearestUsed.length; place++) {
      nearestUsed[place] = isUsed(place) ? place : -1;
      for (int k = 0; k < places.near[place].length && nearestUsed[place] < 0; k++) {
        nearestUsed[place] = isUsed(places.near[place][k]) ? places.near[place][k] : -1;
      }
    }
  }

  /** Returns the edges, the most used first, and among equals the quickest. */
  int[] heaviestFirst() {
    return IntStream.range(0, x.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(edge -> -x[edge]).thenComparingDouble(this::time))
        .mapToInt(edge -> edge)
        .toArray();
  }

  /** Returns a route along the edges that are used most, which may exceed the budget. */
  public int[] rounded() {
    IntStream edges =
        Arrays.stream(heaviestFirst())
            .filter(
                edge ->
                    x[edge] >= LEAST_USE && !places.isEnd(from[edge]) && !places.isEnd(to[edge]));
    IntStream.Builder route = IntStream.builder().add(root);
    new GreedyTour(this, edges)
        .order(
            root,
            place -> !places.isEnd(place) && y[place] > 0.5,
            place -> other -> places.time[place][other])
        .forEach(route);
    return route.add(places.end).build().toArray();
  }

  /** Returns the route of an integral point, ignoring any subtours. */
  public int[] route() {
    IntStream.Builder route = IntStream.builder().add(places.start);
    int arrival =
        Arrays.stream(touching[places.start])
            .filter(edge -> otherEnd(edge, places.start) == places.end)
            .findFirst()
            .orElse(-1);
    int place = places.start;
    do {
      arrival = touching[place][touching[place][0] == arrival ? 1 : 0];
      place = otherEnd(arrival, place);
      route.add(place);
    } while (place != places.end);
    return route.build().toArray();
  }

  /** Adds to a set the unused places nearest to it, through which the LP could evade its cut. */
  public BitSet widened(BitSet set) {
    BitSet wide = new BitSet(nearestUsed.length);
    for (int place = 0; place < nearestUsed.length; place++) {
      if (nearestUsed[place] >= 0 && set.get(nearestUsed[place])) {
        wide.set(place);
      }
    }
    return wide;
  }

  double time(int edge) {
    return places.edgeTime(from[edge], to[edge]);
  }
}
