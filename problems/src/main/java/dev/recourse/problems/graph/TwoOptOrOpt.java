package dev.recourse.problems.graph;

/**
 * Local search on a tour. A <em>2-opt</em> move reverses a stretch of it, and an <em>Or-opt</em>
 * move takes a few stops elsewhere. It tries only moves that join a node to a near one, and only at
 * nodes whose edges have been {@linkplain #touch touched}.
 */
public final class TwoOptOrOpt {
  /** What the search minimises. */
  public interface MoveCosts {
    /** Returns the cost of an edge, or an estimate if {@link #accepts} checks the moves. */
    double length(int one, int other);

    /**
     * Returns whether to make a move that lowers the sum of the lengths by {@code gain}.
     *
     * @param cycle nodes along which edges in turn leave the tour and join it; the first edge
     *     leaves
     */
    boolean accepts(double gain, int... cycle);

    /** Returns whether to skip a neighbour and all further ones, given a node's longer edge. */
    default boolean isTooFar(double newEdge, double longestEdge) {
      return false;
    }
  }

  /** Or's own limit. Longer segments seldom fit elsewhere. */
  private static final int LONGEST_SEGMENT = 3;

  private final ArrayTour tour;
  private final MoveCosts costs;
  private final int[][] near;
  private final int mostTried;
  private final int[] touched;
  private final boolean[] isTouched;
  private int count;
  private double least;

  /**
   * Sets up the search for a tour that the caller may also edit.
   *
   * @param near by node: its neighbours, the nearest first
   * @param mostTried how many neighbours on the tour are tried at a node
   */
  public TwoOptOrOpt(ArrayTour tour, MoveCosts costs, int[][] near, int mostTried) {
    this.tour = tour;
    this.costs = costs;
    this.near = near;
    this.mostTried = mostTried;
    touched = new int[near.length];
    isTouched = new boolean[near.length];
  }

  /** Has the next run look at both ends of an edge. */
  public void touch(int edge) {
    note(tour.stops[edge]);
    note(tour.stops[edge + 1]);
  }

  /** Makes moves that gain more than {@code leastGain}, until no touched node has one. */
  public void run(double leastGain) {
    least = leastGain;
    while (count > 0) {
      int node = touched[--count];
      isTouched[node] = false;
      if (tour.position[node] >= 0) {
        improveAt(node);
      }
    }
  }

  private void note(int node) {
    if (!isTouched[node]) {
      isTouched[node] = true;
      touched[count++] = node;
    }
  }

  private void improveAt(int node) {
    int here = tour.position[node];
    double longest = Math.max(here > 0 ? edge(here - 1) : 0, here < tour.size - 1 ? edge(here) : 0);
    int tried = 0;
    for (int other : near[node]) {
      int there = tour.position[other];
      if (costs.isTooFar(costs.length(node, other), longest) || tried == mostTried) {
        return;
      }
      if (there >= 0) {
        tried++;
        if (twoOpt(here, there) || twoOpt(here - 1, there - 1) || orOpt(here, there)) {
          return;
        }
      }
    }
  }

  private boolean twoOpt(int one, int other) {
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    if (first < 0 || second > tour.size - 2) {
      return false;
    }
    int a = tour.stops[first];
    int b = tour.stops[first + 1];
    int c = tour.stops[second];
    int d = tour.stops[second + 1];
    double gain = edge(first) + edge(second) - costs.length(a, c) - costs.length(b, d);
    if (gain <= least || !costs.accepts(gain, a, b, d, c)) {
      return false;
    }
    touch(first);
    touch(second);
    tour.reverse(first, second);
    return true;
  }

  /** Tries to move a few stops that begin or end at one stop to either side of another. */
  private boolean orOpt(int here, int there) {
    for (int extra = 0; extra < LONGEST_SEGMENT; extra++) {
      if (tryMove(here, here + extra, there, false)
          || tryMove(here, here + extra, there - 1, true)
          || (extra > 0
              && (tryMove(here - extra, here, there, true)
                  || tryMove(here - extra, here, there - 1, false)))) {
        return true;
      }
    }
    return false;
  }

  private boolean tryMove(int first, int last, int edge, boolean reversed) {
    if (first < 1
        || last > tour.size - 2
        || edge < 0
        || edge > tour.size - 2
        || (edge >= first - 1 && edge <= last)) {
      return false;
    }
    int[] stops = tour.stops;
    int toFirst = stops[reversed ? edge + 1 : edge];
    int toLast = stops[reversed ? edge : edge + 1];
    double gain =
        edge(first - 1)
            + edge(last)
            + edge(edge)
            - costs.length(stops[first - 1], stops[last + 1])
            - costs.length(toFirst, stops[first])
            - costs.length(toLast, stops[last]);
    if (gain <= least
        || !costs.accepts(
            gain, stops[first - 1], stops[first], toFirst, toLast, stops[last], stops[last + 1])) {
      return false;
    }
    move(first, last, edge, reversed);
    return true;
  }

  /** Moves the stops from {@code first} to {@code last} into an edge, whatever that costs. */
  public void move(int first, int last, int edge, boolean reversed) {
    touch(first - 1);
    touch(last);
    touch(edge);
    int span = last - first + 1;
    int before = edge > last ? edge - span : edge;
    if (edge > last) {
      tour.reverse(first - 1, edge);
      tour.reverse(first - 1, before);
    } else {
      tour.reverse(edge, last);
      tour.reverse(edge + span, last);
    }
    if (!reversed) {
      tour.reverse(before, before + span);
    }
  }

  private double edge(int edge) {
    return costs.length(tour.stops[edge], tour.stops[edge + 1]);
  }
}
