package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the cheapest ng-routes, by labelling to half of the capacity and joining the halves. */
public final class BidirectionalLabelling {
  /** At width w, a label is dropped if w others are no dearer. This width drops none. */
  public static final int EXACT = Integer.MAX_VALUE;

  /** A few routes through each task give the LP more variety than the cheapest of all would. */
  private static final int ROUTES_A_TASK = 4;

  /** From this many labels on, completion bounds and further threads pay. */
  private static final int MANY_LABELS = 30_000;

  /** Routes up to this share of a mean street's cost are kept, as later duals may want them. */
  private static final double CEILING = 0.2;

  /** Closing streets is skipped above the first number of labels, and any search at the second. */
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

  public final NgNeighbourhoods neighbourhoods;
  private final StreetNetwork streets;

  private final int threads;
  private final double ceiling;
  private final StopSignal stop;

  private final ForwardLabelling paths;
  private int exactLabels;
  private long pairsTried;

  public BidirectionalLabelling(
      StreetNetwork streets, NgNeighbourhoods neighbourhoods, int threads, StopSignal stop) {
    this.streets = streets;
    this.neighbourhoods = neighbourhoods;
    this.threads = threads;
    this.stop = stop;
    int mostLabels = (int) Math.min(MOST_LABELS, Runtime.getRuntime().maxMemory() / BYTES_A_LABEL);
    paths = new ForwardLabelling(streets, relaxed(ReducedCostParts.NONE), mostLabels, stop);
    ceiling = CEILING * streets.meanCost();
  }

  /** Returns how many labels the last exact search made. */
  public int exactLabels() {
    return exactLabels;
  }

  /**
   * Returns the work of all searches. A path tried takes about as long as 100 tests for dominance,
   * or 10 pairs of halves.
   */
  public long work() {
    return paths.tried + paths.compared / 100 + pairsTried / 10;
  }

  /** Searches at a width. A small one is quick, but may miss routes. */
  public Found find(ReducedCostParts prices, RyanFosterPairs pairs, int width) {
    boolean bounded = width == EXACT && exactLabels > MANY_LABELS && !prices.cuts.isEmpty();
    return find(prices, pairs, width, bounded);
  }

  /**
   * Forbids for good the deadheading along streets where no route that has it costs less than
   * {@code limit}.
   */
  public void closeStreets(ReducedCostParts prices, double limit) {
    if (exactLabels <= CLOSING_LABELS && relax(prices)) {
      CompletionBounds back = CompletionBounds.of(paths, streets.capacity);
      for (int street = 0; street < streets.count; street++) {
        SettledLabels atJunction = paths.settled[streets.from[street]];
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < atJunction.size; place++) {
          long room = streets.capacity - paths.labels.load[atJunction.label[place]];
          least = Math.min(least, atJunction.least[place] + back.least(streets.to[street], room));
        }
        neighbourhoods.closed[street] |= prices.start + prices.deadheading[street] + least >= limit;
      }
    }
  }

  /** Labels up to a full load, without cuts and decisions, and returns whether it finished. */
  private boolean relax(ReducedCostParts prices) {
    return paths.run(relaxed(prices), streets.capacity, EXACT, CompletionBounds.NONE);
  }

  private LabelResources relaxed(ReducedCostParts prices) {
    return new LabelResources(
        streets, neighbourhoods, new RyanFosterPairs(List.of()), prices.withoutCuts());
  }

  Found find(ReducedCostParts prices, RyanFosterPairs pairs, int width, boolean bounded) {
    LabelResources resources = new LabelResources(streets, neighbourhoods, pairs, prices);

    CompletionBounds completion =
        bounded && relax(prices)
            ? CompletionBounds.of(paths, streets.capacity)
            : CompletionBounds.NONE;
    int before = bounded ? paths.labels.count : 0;
    boolean whole = paths.run(resources, streets.capacity / 2, width, completion);
    exactLabels = width == EXACT ? before + paths.labels.count : exactLabels;
    LabelJoining joining = new LabelJoining(streets, paths, resources);
    int shares = paths.labels.count > MANY_LABELS ? threads : 1;
    List<LabelJoining.JoinedRoute> joined =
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
                Comparator.comparingDouble(LabelJoining.JoinedRoute::cost)
                    .thenComparingInt(LabelJoining.JoinedRoute::task))
            .toList();
    pairsTried += joining.pairsTried.sum();
    return new Found(
        joined.stream().map(joining::walk).toList(),
        whole && width == EXACT && !stop.isRaised()
            ? OptionalDouble.of(joined.isEmpty() ? 0 : Math.min(0, joined.get(0).cost()))
            : OptionalDouble.empty());
  }
}
