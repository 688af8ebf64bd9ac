package dev.recourse.problems.orienteering.cuts;

import dev.recourse.problems.graph.AdjacencyLists;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The places and edges that an LP point uses. The edge that closes an open route is among them. */
public final class SupportGraph {
  /** A value below this counts as zero. */
  public static final double ZERO = 1e-7;

  public final Places places;

  /** By place. */
  public final double[] y;

  /** By edge. */
  public final int[] from;

  public final int[] to;
  public final double[] x;

  final int[][] touching;

  /** By place: itself if it is used, or else a near one that is, or −1. */
  private final int[] patron;

  /** Takes edges with values above {@link #ZERO}. */
  public SupportGraph(Places places, double[] y, int[] from, int[] to, double[] x) {
    this.places = places;
    this.y = y;
    this.from = from;
    this.to = to;
    this.x = x;
    touching = AdjacencyLists.of(places.count, from, to);
    patron = new int[places.count];
    for (int place = 0; place < patron.length; place++) {
      patron[place] = isUsed(place) ? place : -1;
      for (int k = 0; k < places.near[place].length && patron[place] < 0; k++) {
        patron[place] = isUsed(places.near[place][k]) ? places.near[place][k] : -1;
      }
    }
  }

  public boolean isIntegral() {
    return Arrays.stream(x).allMatch(value -> value > 1 - ZERO);
  }

  /** Returns the edges, the most used first, and among equals the quickest. */
  public int[] heaviestFirst() {
    return IntStream.range(0, x.length)
        .boxed()
        .sorted(
            (one, other) ->
                x[one] != x[other]
                    ? Double.compare(x[other], x[one])
                    : Double.compare(time(one), time(other)))
        .mapToInt(edge -> edge)
        .toArray();
  }

  /** Returns the route of an integral point, without any subtour that it has besides. */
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

  /** Returns x(δ(S)). */
  public double crossing(BitSet set) {
    double sum = 0;
    for (int edge = 0; edge < x.length; edge++) {
      sum += set.get(from[edge]) != set.get(to[edge]) ? x[edge] : 0;
    }
    return sum;
  }

  /**
   * Returns a set with the unused places that lie nearest to it, lest the LP evade a cut by those.
   */
  public BitSet widened(BitSet set) {
    BitSet wide = new BitSet(patron.length);
    for (int place = 0; place < patron.length; place++) {
      if (patron[place] >= 0 && set.get(patron[place])) {
        wide.set(place);
      }
    }
    return wide;
  }

  boolean isUsed(int place) {
    return touching[place].length > 0;
  }

  int otherEnd(int edge, int place) {
    return from[edge] + to[edge] - place;
  }

  double time(int edge) {
    return places.edgeTime(from[edge], to[edge]);
  }
}
