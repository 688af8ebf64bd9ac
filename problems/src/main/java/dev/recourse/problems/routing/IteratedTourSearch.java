package dev.recourse.problems.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Iterated local search on a {@link TourObjective}. It descends by 2-opt and Or-opt moves around
 * places whose edges have changed, and then swaps two short stretches of the tour, keeping what is
 * no worse.
 */
final class IteratedTourSearch {
  private static final int NEIGHBOURS = 10;
  private static final int LONGEST_SEGMENT = 3;
  private static final int LONGEST_STRETCH = 20;
  private static final double LEAST_GAIN = 1e-9;

  private final TourObjective objective;
  private final int nodes;

  /** The cheapest edge between two places, or else minus the edges that it takes to join them. */
  private final int[][] edges;

  private final int[][] neighbours;
  private final int[] order;
  private final int[] position;
  private final BitSet awake = new BitSet();
  private final SplittableRandom random = new SplittableRandom(1);
  private double value;

  IteratedTourSearch(RoadNetwork roads, TourObjective objective) {
    this.objective = objective;
    nodes = roads.nodes();
    edges = new int[nodes][];
    neighbours = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      int here = node;
      int[] near =
          Arrays.stream(roads.touching[node])
              .boxed()
              .sorted(Comparator.comparingDouble(edge -> roads.cost[edge]))
              .mapToInt(edge -> edge)
              .toArray();
      edges[node] = minusHops(roads, node);
      for (int index = near.length - 1; index >= 0; index--) {
        edges[node][roads.otherEnd(near[index], node)] = near[index];
      }
      neighbours[node] =
          Arrays.stream(near)
              .map(edge -> roads.otherEnd(edge, here))
              .distinct()
              .limit(NEIGHBOURS)
              .toArray();
    }
    order = new int[nodes];
    position = new int[nodes];
  }

  /** Searches from an order of the places, with so many swaps. */
  void improve(int[] start, int kicks) {
    load(start);
    objective.fitThreshold();
    awake.set(0, nodes);
    descend();
    objective.fitThreshold();
    int[] best = order.clone();
    double least = objective.value();
    for (int kick = 0; kick < kicks && nodes > 2 * LONGEST_SEGMENT; kick++) {
      kick();
      descend();
      if (value > least + margin()) {
        load(best);
      } else {
        if (value < least - margin()) {
          objective.fitThreshold();
        }
        System.arraycopy(order, 0, best, 0, nodes);
        least = objective.value();
      }
    }
  }

  /**
   * Returns the edges of the last search's best tour, of which a negative one is one that the roads
   * lack.
   */
  int[] edges() {
    return IntStream.range(0, nodes)
        .map(index -> edges[order[index]][order[(index + 1) % nodes]])
        .toArray();
  }

  private static int[] minusHops(RoadNetwork roads, int start) {
    int[] hops = new int[roads.nodes()];
    Arrays.fill(hops, -roads.nodes());
    hops[start] = -1;
    int[] queue = new int[roads.nodes()];
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int edge : roads.touching[queue[head]]) {
        int next = roads.otherEnd(edge, queue[head]);
        if (hops[next] == -roads.nodes() && tail < queue.length) {
          hops[next] = head == 0 ? -1 : hops[queue[head]] - 1;
          queue[tail++] = next;
        }
      }
    }
    return hops;
  }

  private void load(int[] tour) {
    objective.clear();
    for (int index = 0; index < nodes; index++) {
      order[index] = tour[index];
      position[tour[index]] = index;
      objective.change(edges[tour[index]][tour[(index + 1) % nodes]], 1);
    }
  }

  private void kick() {
    int longest = Math.min(LONGEST_STRETCH, (nodes - 2) / 2);
    int start = random.nextInt(nodes);
    // A missing edge is mended before all else.
    int before =
        IntStream.range(0, nodes)
            .map(steps -> next(start, steps))
            .filter(node -> edges[node][next(node, 1)] < 0)
            .map(node -> next(node, nodes - random.nextInt(longest + 1)))
            .findFirst()
            .orElse(start);
    int first = next(before, 1);
    int last = next(first, random.nextInt(longest));
    int after = next(last, 1);
    int left = next(after, random.nextInt(longest));
    int right = next(left, 1);
    exchange(1, before, first, last, after, left, right);
    move(before, first, last, after, left, right, false);
  }

  private void descend() {
    value = objective.value();
    objective.linearise();
    for (int node = awake.nextSetBit(0); node >= 0; node = awake.nextSetBit(0)) {
      if (improves(node, 1) || improves(node, nodes - 1)) {
        objective.linearise();
      } else {
        awake.clear(node);
      }
    }
  }

  /**
   * Makes the first move that pays and gives {@code first} a near neighbour in place of the one
   * before it.
   */
  private boolean improves(int first, int forwards) {
    int backwards = nodes - forwards;
    int before = next(first, backwards);
    for (int near : neighbours[first]) {
      if (near == before) {
        continue;
      }
      int behind = next(near, backwards);
      double gain = slope(before, first) - slope(first, near);
      if (behind != first
          && gain + slope(behind, near) - slope(before, behind) > 0
          && paysToTurn(before, first, behind, near)) {
        return true;
      }
      int last = first;
      for (int length = 1;
          length <= LONGEST_SEGMENT && length + 3 <= nodes && last != near;
          length++) {
        int after = next(last, forwards);
        double closed = gain + slope(last, after) - slope(before, after);
        int ahead = next(near, forwards);
        if (closed + slope(near, ahead) - slope(last, ahead) > 0
            && pays(before, first, last, after, near, ahead)) {
          move(before, first, last, after, near, ahead, false);
          return true;
        }
        if (near != after
            && closed + slope(near, behind) - slope(last, behind) > 0
            && pays(before, first, last, after, near, behind)) {
          move(before, first, last, after, behind, near, true);
          return true;
        }
        last = after;
      }
    }
    return false;
  }

  private boolean paysToTurn(int a, int b, int c, int d) {
    swap(1, a, b, c, d);
    if (!isBetter()) {
      swap(-1, a, b, c, d);
      return false;
    }
    turn(a, b, c, d);
    return true;
  }

  private boolean pays(int before, int first, int last, int after, int toFirst, int toLast) {
    exchange(1, before, first, last, after, toFirst, toLast);
    if (!isBetter()) {
      exchange(-1, before, first, last, after, toFirst, toLast);
      return false;
    }
    return true;
  }

  private boolean isBetter() {
    double tried = objective.value();
    boolean better = tried < value - margin();
    value = better ? tried : value;
    return better;
  }

  private double margin() {
    return LEAST_GAIN * Math.abs(value) + objective.noise();
  }

  /** Tells the objective that a–b and c–d become a–c and b–d, or with a sign of −1 the reverse. */
  private void swap(int sign, int a, int b, int c, int d) {
    objective.change(edges[a][b], -sign);
    objective.change(edges[c][d], -sign);
    objective.change(edges[a][c], sign);
    objective.change(edges[b][d], sign);
  }

  /** Tells it that the segment from {@code first} to {@code last} goes between two neighbours. */
  private void exchange(
      int sign, int before, int first, int last, int after, int toFirst, int toLast) {
    objective.change(edges[before][first], -sign);
    objective.change(edges[last][after], -sign);
    objective.change(edges[toFirst][toLast], -sign);
    objective.change(edges[before][after], sign);
    objective.change(edges[toFirst][first], sign);
    objective.change(edges[last][toLast], sign);
  }

  /** Puts the segment between {@code left} and {@code right}, which follow it in that order. */
  private void move(
      int before, int first, int last, int after, int left, int right, boolean reversed) {
    turn(before, first, left, right);
    turn(before, left, after, last);
    if (!reversed) {
      turn(left, last, first, right);
    }
  }

  /** Replaces a–b and c–d, which the tour passes in that order one way round, by a–c and b–d. */
  private void turn(int a, int b, int c, int d) {
    boolean forwards = next(a, 1) == b;
    int low = position[forwards ? b : c];
    int high = position[forwards ? c : b];
    for (int swaps = ((high - low + nodes) % nodes + 1) / 2; swaps > 0; swaps--) {
      int node = order[low];
      order[low] = order[high];
      order[high] = node;
      position[order[low]] = low;
      position[node] = high;
      low = (low + 1) % nodes;
      high = (high + nodes - 1) % nodes;
    }
    awake.set(a);
    awake.set(b);
    awake.set(c);
    awake.set(d);
  }

  private double slope(int one, int other) {
    return objective.slope(edges[one][other]);
  }

  private int next(int node, int steps) {
    int index = position[node] + steps;
    return order[index < nodes ? index : index - nodes];
  }
}
