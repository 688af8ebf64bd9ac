package dev.recourse.problems.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;
import org.junit.jupiter.api.Test;

/** Holds the separators against JGraphT and enumeration, at points that visit every node. */
class TourSeparationTest {
  private static final double LEAST_VIOLATION = 0.01;

  /** Edges with their values, by their ends. */
  private final Map<List<Integer>, Double> edges = new LinkedHashMap<>();

  private void add(int one, int other, double value) {
    edges.merge(List.of(Math.min(one, other), Math.max(one, other)), value, Double::sum);
  }

  private void addCycle(List<Integer> nodes, double value) {
    for (int k = 0; k < nodes.size(); k++) {
      add(nodes.get(k), nodes.get((k + 1) % nodes.size()), value);
    }
  }

  private FractionalTour point(int nodes) {
    return new FractionalTour(
        0,
        IntStream.range(0, nodes).mapToDouble(node -> 1).toArray(),
        edges.keySet().stream().mapToInt(ends -> ends.get(0)).toArray(),
        edges.keySet().stream().mapToInt(ends -> ends.get(1)).toArray(),
        edges.values().stream().mapToDouble(value -> value).toArray());
  }

  /**
   * Returns the nodes with a stretch of them shuffled, so that two such orders share some edges.
   */
  private static List<Integer> order(int nodes, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
    Collections.shuffle(
        order.subList(random.nextInt(nodes / 2), nodes - random.nextInt(nodes / 2)), random);
    return order;
  }

  @Test
  void findsASubtourExactlyWhenJGraphTFindsACutBelowTwo() {
    int violated = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int nodes = 8 + random.nextInt(20);
      edges.clear();
      for (double share : new double[] {0.5, 0.25, 0.25}) {
        List<Integer> order = order(nodes, random);
        int split = random.nextInt(3) == 0 ? nodes : 3 + random.nextInt(nodes - 5);
        addCycle(order.subList(0, split), share);
        addCycle(order.subList(split, nodes), share);
      }
      WeightedMultigraph<Integer, DefaultWeightedEdge> graph =
          new WeightedMultigraph<>(DefaultWeightedEdge.class);
      IntStream.range(0, nodes).forEach(graph::addVertex);
      edges.forEach(
          (ends, weight) -> graph.setEdgeWeight(graph.addEdge(ends.get(0), ends.get(1)), weight));
      FractionalTour point = point(nodes);

      Set<BitSet> sets = new SubtourSeparation(point, LEAST_VIOLATION).violated;

      assertThat(!sets.isEmpty())
          .as("seed " + seed)
          .isEqualTo(new StoerWagnerMinimumCut<>(graph).minCutWeight() < 2 - LEAST_VIOLATION);
      assertThat(sets)
          .allMatch(
              set -> !set.isEmpty() && !set.get(0) && point.crossing(set) < 2 - LEAST_VIOLATION);
      violated += sets.isEmpty() ? 0 : 1;
    }
    assertThat(violated).isBetween(30, 270);
  }

  /** Mixes tours with prisms: two half cycles of five nodes, joined by five whole edges. */
  @Test
  void findsABlossomExactlyWhenSomeHandleHasOne() {
    int nodes = 10;
    int violated = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      edges.clear();
      for (double share : new double[] {0.88, 0.08, 0.04}) {
        List<Integer> order = order(nodes, random);
        if (random.nextBoolean()) {
          addCycle(order, share);
        } else {
          addCycle(order.subList(0, 5), share / 2);
          addCycle(order.subList(5, 10), share / 2);
          IntStream.range(0, 5).forEach(k -> add(order.get(k), order.get(k + 5), share));
        }
      }
      FractionalTour point = point(nodes);
      double least =
          LongStream.range(1, 1 << (nodes - 1))
              .mapToDouble(bits -> leastLeftSide(point, BitSet.valueOf(new long[] {bits})))
              .min()
              .orElseThrow();

      List<Blossom> found = Blossom.violated(point, LEAST_VIOLATION);

      assertThat(!found.isEmpty()).as("seed " + seed).isEqualTo(least < 1 - LEAST_VIOLATION);
      for (Blossom blossom : found) {
        BitSet handle = blossom.handle();
        assertThat(blossom.teeth().cardinality()).isOdd();
        assertThat(blossom.teeth().stream())
            .allMatch(edge -> handle.get(point.from[edge]) != handle.get(point.to[edge]));
        assertThat(
                point.crossing(handle)
                    + blossom.teeth().stream().mapToDouble(edge -> 1 - 2 * point.x[edge]).sum())
            .isLessThan(1);
      }
      violated += found.isEmpty() ? 0 : 1;
    }
    assertThat(violated).isBetween(20, 180);
  }

  /** Minimises over all odd sets of teeth, by dynamic programming on their parity. */
  private static double leastLeftSide(FractionalTour point, BitSet handle) {
    double even = 0;
    double odd = Double.POSITIVE_INFINITY;
    for (int edge = 0; edge < point.x.length; edge++) {
      if (handle.get(point.from[edge]) != handle.get(point.to[edge])) {
        double x = point.x[edge];
        double nextOdd = Math.min(odd + x, even + 1 - x);
        even = Math.min(even + x, odd + 1 - x);
        odd = nextOdd;
      }
    }
    return odd;
  }
}
