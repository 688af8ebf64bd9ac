package dev.recourse.problems.orienteering.local;

import dev.recourse.problems.graph.UnionFind;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The paper's first stage: a route made of the edges that an LP point uses most. */
public final class EdgeRounding {
  private static final double LEAST_USE = 0.3;

  private EdgeRounding() {}

  /** Returns a route, which may be too long. */
  public static int[] of(SupportGraph point) {
    Places places = point.places;
    int[][] joined = new int[places.count][2];
    int[] degree = new int[places.count];
    UnionFind paths = new UnionFind(places.count);
    for (int edge : point.heaviestFirst()) {
      int one = point.from[edge];
      int other = point.to[edge];
      if (point.x[edge] >= LEAST_USE
          && !places.isEnd(one)
          && !places.isEnd(other)
          && degree[one] < 2
          && degree[other] < 2
          && paths.join(one, other)) {
        joined[one][degree[one]++] = other;
        joined[other][degree[other]++] = one;
      }
    }
    boolean[] taken = new boolean[places.count];
    IntStream.Builder route = IntStream.builder().add(places.start);
    for (int last = places.start; ; ) {
      int next = -1;
      for (int place = 0; place < places.count; place++) {
        if (!taken[place]
            && !places.isEnd(place)
            && degree[place] < 2
            && (degree[place] > 0 || point.y[place] > 0.5)
            && (next < 0 || places.time[last][place] < places.time[last][next])) {
          next = place;
        }
      }
      if (next < 0) {
        return route.add(places.end).build().toArray();
      }
      while (next >= 0) {
        last = next;
        taken[last] = true;
        route.add(last);
        next =
            Arrays.stream(joined[last], 0, degree[last])
                .filter(place -> !taken[place])
                .findFirst()
                .orElse(-1);
      }
    }
  }
}
