package dev.recourse.problems.routing;

import dev.recourse.problems.graph.ArrayTour;
import dev.recourse.problems.graph.Ranking;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.problems.graph.TwoOptOrOpt;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Iterated local search on a {@link TourObjective}. It descends by {@link TwoOptOrOpt}, and then
 * <em>kicks</em> the tour by swapping two adjacent stretches and descends again, keeping the result
 * if it is no worse. The objective's slopes serve as lengths, so only promising moves are costed in
 * every scenario.
 */
final class IteratedTourSearch implements TwoOptOrOpt.MoveCosts {
  /** Good tours seldom have an edge to a further neighbour. */
  private static final int NEIGHBOURS = 10;

  /** Short stretches keep a kick local, so that the descent after it is quick. */
  private static final int LONGEST_STRETCH = 20;

  /** The tree goes through the tours of fewer places at once, so those need no kicks. */
  private static final int LEAST_KICKED = 7;

  /** A gain below this share of the objective is a rounding error. */
  private static final double LEAST_GAIN = 1e-9;

  private final TourObjective objective;
  private final int nodes;

  /** The cheapest edge between two places, or else minus the edges on a path between them. */
  private final int[][] edges;

  private final ArrayTour tour;
  private final TwoOptOrOpt moves;
  private final SplittableRandom random = new SplittableRandom(1);
  private double value;

  IteratedTourSearch(RoadNetwork roads, TourObjective objective) {
    this.objective = objective;
    nodes = roads.nodes();
    edges = new int[nodes][];
    int[][] neighbours = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      int here = node;
      int[] touching = roads.touching[node];
      int[] near =
          Ranking.least(touching.length, Arrays.stream(touching), edge -> roads.cost[edge]);
      double[] hops = ShortestPaths.undirected(roads, node, edge -> 1).distance;
      edges[node] = Arrays.stream(hops).mapToInt(count -> (int) -Math.min(count, nodes)).toArray();
      for (int index = near.length - 1; index >= 0; index--) {
        edges[node][roads.otherEnd(near[index], node)] = near[index];
      }
      neighbours[node] =
          Arrays.stream(near)
              .map(edge -> roads.otherEnd(edge, here))
              .filter(other -> other != here)
              .distinct()
              .toArray();
    }
    tour = new ArrayTour(nodes);
    moves = new TwoOptOrOpt(tour, this, neighbours, NEIGHBOURS);
  }

  /** Searches from an order of the places, with the given number of kicks. */
  void improve(int[] start, int kicks) {
    load(start);
    objective.fitThreshold();
    IntStream.range(0, nodes).forEach(moves::touch);
    descend();
    objective.fitThreshold();
    int[] best = tour.route();
    double least = objective.value();
    for (int kick = 0; kick < kicks && nodes >= LEAST_KICKED; kick++) {
      kick();
      descend();
      if (value > least + margin()) {
        load(best);
      } else {
        if (value < least - margin()) {
          objective.fitThreshold();
        }
        best = tour.route();
        least = objective.value();
      }
    }
  }

  /** Returns the edges of the last search's best tour. A negative one is missing from the roads. */
  int[] edges() {
    return IntStream.range(0, nodes).map(this::edgeAfter).toArray();
  }

  @Override
  public double length(int one, int other) {
    return objective.slope(edges[one][other]);
  }

  @Override
  public boolean accepts(double gain, int... cycle) {
    exchange(1, cycle);
    double tried = objective.value();
    if (tried >= value - margin()) {
      exchange(-1, cycle);
      return false;
    }
    value = tried;
    objective.linearise();
    return true;
  }

  private void load(int[] order) {
    startAt(order, 0);
    objective.clear();
    Arrays.stream(edges()).forEach(edge -> objective.change(edge, 1));
  }

  private void startAt(int[] order, int first) {
    tour.set(
        IntStream.rangeClosed(0, nodes)
            .map(stop -> order[Math.floorMod(first + stop, nodes)])
            .toArray());
  }

  private void kick() {
    int longest = Math.min(LONGEST_STRETCH, (nodes - 2) / 2);
    int start = random.nextInt(nodes);
    // While the tour has a missing edge, the kick lands near one.
    int before =
        IntStream.range(start, start + nodes)
            .filter(stop -> edgeAfter(stop % nodes) < 0)
            .map(stop -> stop - random.nextInt(longest + 1))
            .findFirst()
            .orElse(start);
    // The ends of the array cannot move, so the tour is rotated to have the kick in its middle.
    int first = (nodes + 1) / 2 - longest;
    startAt(tour.route(), before + 1 - first);
    int last = first + random.nextInt(longest);
    int edge = last + 1 + random.nextInt(longest);
    int[] stops = tour.stops;
    exchange(
        1,
        stops[first - 1],
        stops[first],
        stops[edge],
        stops[edge + 1],
        stops[last],
        stops[last + 1]);
    moves.move(first, last, edge, false);
  }

  private void descend() {
    value = objective.value();
    objective.linearise();
    moves.run(0);
  }

  private double margin() {
    return LEAST_GAIN * Math.abs(value) + objective.noise();
  }

  /** Tells the objective of a move, or with a sign of −1 takes the move back. */
  private void exchange(int sign, int... cycle) {
    for (int k = 0; k < cycle.length; k++) {
      objective.change(edges[cycle[k]][cycle[(k + 1) % cycle.length]], k % 2 == 0 ? -sign : sign);
    }
  }

  private int edgeAfter(int stop) {
    return edges[tour.stops[stop]][tour.stops[stop + 1]];
  }
}
