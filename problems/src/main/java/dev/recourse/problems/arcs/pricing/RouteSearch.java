package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.StreetNetwork;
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

  private final StreetNetwork streets;
  private final NgNeighbourhoods neighbourhoods;
  private final int threads;
  private final double ceiling;
  private final StopSignal stop;
  private final int mostLabels =
      (int) Math.min(MOST_LABELS, Runtime.getRuntime().maxMemory() / BYTES_A_LABEL);
  private final Labelling paths;
  private int exactLabels;

  public RouteSearch(
      StreetNetwork streets, NgNeighbourhoods neighbourhoods, int threads, StopSignal stop) {
    this.streets = streets;
    this.neighbourhoods = neighbourhoods;
    this.threads = threads;
    this.stop = stop;
    paths =
        new Labelling(
            streets,
            new LabelResources(
                streets, neighbourhoods, new RyanFosterPairs(List.of()), ReducedCostParts.NONE));
    ceiling = CEILING * streets.meanCost();
  }

  /** Returns how many labels the last exact search made. */
  public int exactLabels() {
    return exactLabels;
  }

  /** Returns how many labels all searches have made. */
  public long labels() {
    return paths.labels.total;
  }

  /** Searches. At a small width, few paths are kept that are dearer than others with less load. */
  public Found find(ReducedCostParts prices, RyanFosterPairs pairs, int width) {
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
  public void closeStreets(ReducedCostParts prices, double limit) {
    if (exactLabels <= CLOSING_LABELS && relax(prices)) {
      CompletionBounds back = CompletionBounds.of(paths, streets.capacity);
      for (int street = 0; street < streets.count; street++) {
        LabelBucket bucket = paths.buckets[streets.from[street]];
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
  private boolean relax(ReducedCostParts prices) {
    return paths.run(
        new LabelResources(
            streets, neighbourhoods, new RyanFosterPairs(List.of()), prices.withoutCuts()),
        streets.capacity,
        EXACT,
        CompletionBounds.NONE,
        mostLabels,
        stop);
  }

  Found find(ReducedCostParts prices, RyanFosterPairs pairs, int width, boolean bounded) {
    LabelResources rules = new LabelResources(streets, neighbourhoods, pairs, prices);

    CompletionBounds completion =
        bounded && relax(prices)
            ? CompletionBounds.of(paths, streets.capacity)
            : CompletionBounds.NONE;
    int before = bounded ? paths.labels.count : 0;
    boolean whole = paths.run(rules, streets.capacity / 2, width, completion, mostLabels, stop);
    exactLabels = width == EXACT ? before + paths.labels.count : exactLabels;
    LabelJoining joining = new LabelJoining(streets, paths, rules);
    int shares = paths.labels.count > MANY_LABELS ? threads : 1;
    List<LabelJoining.Joint> joints =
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
                Comparator.comparingDouble(LabelJoining.Joint::cost)
                    .thenComparingInt(LabelJoining.Joint::task))
            .toList();
    return new Found(
        joints.stream().map(joining::walk).toList(),
        whole && width == EXACT && !stop.isRaised()
            ? OptionalDouble.of(joints.isEmpty() ? 0 : Math.min(0, joints.get(0).cost()))
            : OptionalDouble.empty());
  }
}
