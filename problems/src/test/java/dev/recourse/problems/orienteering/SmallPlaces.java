package dev.recourse.problems.orienteering;

import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems of up to 14 places, and their optimum by dynamic programming over subsets. */
final class SmallPlaces {
  private SmallPlaces() {}

  /**
   * They are in turn planar, planar and rounded, clustered, and without the triangle inequality.
   */
  static Places create(int seed, int most) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = seed % 10 == 9 ? 1 + random.nextInt(4) : most - random.nextInt(5);
    double[][] points = new double[count][];
    for (int place = 0; place < count; place++) {
      double[] centre = seed % 4 == 2 && place > 3 ? points[random.nextInt(4)] : null;
      points[place] =
          IntStream.range(0, 2)
              .mapToDouble(
                  axis -> centre == null ? random.nextDouble(50) : centre[axis] + random.nextInt(6))
              .toArray();
    }
    double[][] time = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        double distance =
            Math.hypot(points[one][0] - points[other][0], points[one][1] - points[other][1]);
        time[one][other] =
            seed % 4 == 0 ? distance : seed % 4 == 3 ? random.nextInt(60) : Math.rint(distance);
        time[other][one] = time[one][other];
      }
    }
    int kind = random.nextInt(4);
    double[] prize =
        IntStream.range(0, count)
            .mapToDouble(
                place ->
                    kind == 0
                        ? 1
                        : kind == 1
                            ? random.nextDouble(9)
                            : random.nextInt(30) / (kind == 2 ? 1.0 : 10.0))
            .toArray();
    int start = random.nextInt(count);
    return new Places(
        "",
        IntStream.range(0, count).mapToObj(String::valueOf).toList(),
        prize,
        time,
        start,
        random.nextInt(3) == 0 ? random.nextInt(count) : start,
        random.nextInt(8) == 0 ? random.nextInt(30) : 40 + random.nextInt(110));
  }

  /** Returns the most prize, or minus infinity if there is no route. */
  static double optimum(Places places) {
    double[][] quickest = new double[1 << places.count][places.count];
    Stream.of(quickest).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    quickest[1 << places.start][places.start] = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int set = 0; set < quickest.length; set++) {
      for (int last = 0; last < places.count; last++) {
        double time = quickest[set][last];
        if (time + places.time[last][places.end] <= places.budget) {
          best =
              Math.max(
                  best,
                  BitSet.valueOf(new long[] {set | (1L << places.end)}).stream()
                      .mapToDouble(place -> places.prize[place])
                      .sum());
        }
        for (int next = 0; next < places.count && time <= places.budget; next++) {
          if (((set >> next) & 1) == 0 && next != places.end) {
            quickest[set | (1 << next)][next] =
                Math.min(quickest[set | (1 << next)][next], time + places.time[last][next]);
          }
        }
      }
    }
    return best;
  }

  /** Returns every route, whatever its length. */
  static List<int[]> routes(Places places) {
    List<int[]> routes = new ArrayList<>(List.of(new int[] {places.start, places.end}));
    for (int place = 0; place < places.count; place++) {
      for (int[] route : places.isEnd(place) ? List.<int[]>of() : List.copyOf(routes)) {
        for (int stop = 1; stop < route.length; stop++) {
          routes.add(
              IntStream.concat(
                      IntStream.concat(Arrays.stream(route, 0, stop), IntStream.of(place)),
                      Arrays.stream(route, stop, route.length))
                  .toArray());
        }
      }
    }
    return routes;
  }
}
