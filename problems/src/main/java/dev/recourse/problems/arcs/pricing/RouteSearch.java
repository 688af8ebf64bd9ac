package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.Streets;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds the routes of least reduced cost, by labelling to half of the capacity and joining the
 * halves.
 */
public final class RouteSearch {
  /** The width at which no route is missed. */
  public static final int EXACT = Integer.MAX_VALUE;

  private static final int ROUTES_A_TASK = 4;

  /** From this many labels on, completion bounds and further threads pay. */
  private static final int MANY_LABELS = 30_000;

  /**
   * Routes count as found up to this share of a street's mean cost. They forestall the next dual
   * values.
   */
  private static final double CEILING = 0.2;

  private static final int CLOSING_LABELS = 100_000;
  private static final int MOST_LABELS = 2_000_000;
  private static final int BYTES_A_LABEL = 1200;

  /**
   * What a search has found.
   *
   * @param walks the cheapest first
   * @param least the least reduced cost of all routes if that is negative, or else zero; none if
   *     routes may have been missed
   */
  public record Found(List<List<Integer>> walks, OptionalDouble least) {}

  private final Streets streets;
  private final Neighbourhoods neighbourhoods;
  private final int threads;
  private final double ceiling;
  private final StopSignal stop;
  private final int mostLabels =
      (int) Math.min(MOST_LABELS, Runtime.getRuntime().maxMemory() / BYTES_A_LABEL);
  private final Labelling paths;
  private int exactLabels;

  public RouteSearch(Streets streets, Neighbourhoods neighbourhoods, int threads, StopSignal stop) {
    this.streets = streets;
    this.neighbourhoods = neighbourhoods;
    this.threads = threads;
    this.stop = stop;
    paths =
        new Labelling(
            streets, new Rules(streets, neighbourhoods, new Pairs(List.of()), Prices.NONE));
    ceiling = CEILING * streets.meanCost();
  }

  /** Returns how many labels the last exact search made. */
  public int exactLabels() {
    return exactLabels;
  }

  /** Searches. At a small width, few paths are kept that are dearer than others with less load. */
  public Found find(Prices prices, Pairs pairs, int width) {
    return find(
        prices,
        pairs,
        width,
        width == EXACT && exactLabels > MANY_LABELS && !prices.cuts.isEmpty());
  }

  /**
   * Forbids for good the deadheading along streets where no route that has it costs less than
   * {@code limit}.
   */
  public void closeStreets(Prices prices, double limit) {
    if (exactLabels <= CLOSING_LABELS && relax(prices)) {
      Completion back = Completion.of(paths, streets.capacity);
      for (int street = 0; street < streets.count; street++) {
        Bucket bucket = paths.buckets[streets.from[street]];
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < bucket.size; place++) {
          least =
              Math.min(
                  least,
                  bucket.least[place]
                      + back.least(
                          streets.to[street],
                          streets.capacity - paths.labels.load[bucket.label[place]]));
        }
        neighbourhoods.closed[street] |= prices.start + prices.deadheading[street] + least >= limit;
      }
    }
  }

  /**
   * Lists the paths up to a full load, without cuts and decisions, and returns whether it came to
   * the end.
   */
  private boolean relax(Prices prices) {
    return paths.run(
        new Rules(streets, neighbourhoods, new Pairs(List.of()), prices.withoutCuts()),
        streets.capacity,
        EXACT,
        Completion.NONE,
        mostLabels,
        stop);
  }

  Found find(Prices prices, Pairs pairs, int width, boolean bounded) {
    Rules rules = new Rules(streets, neighbourhoods, pairs, prices);

    Completion completion =
        bounded && relax(prices) ? Completion.of(paths, streets.capacity) : Completion.NONE;
    int before = bounded ? paths.labels.count : 0;
    boolean whole = paths.run(rules, streets.capacity / 2, width, completion, mostLabels, stop);
    exactLabels = width == EXACT ? before + paths.labels.count : exactLabels;
    Joining joining = new Joining(streets, paths, rules);
    int shares = paths.labels.count > MANY_LABELS ? threads : 1;
    List<Joining.Joint> joints =
        IntStream.range(0, shares)
            .parallel()
            .boxed()
            .flatMap(
                share ->
                    IntStream.iterate(share, task -> task < streets.tasks, task -> task + shares)
                        .boxed()
                        .flatMap(
                            task -> joining.through(task, ROUTES_A_TASK, ceiling, stop).stream()))
            .sorted(
                Comparator.comparingDouble(Joining.Joint::cost)
                    .thenComparingInt(Joining.Joint::task))
            .toList();
    return new Found(
        joints.stream().map(joining::walk).toList(),
        whole && width == EXACT && !stop.isRaised()
            ? OptionalDouble.of(joints.isEmpty() ? 0 : Math.min(0, joints.get(0).cost()))
            : OptionalDouble.empty());
  }
}
