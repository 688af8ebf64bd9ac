package dev.recourse.problems.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AbstractBaseGraph;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random graphs have loops, parallel edges, lengths of zero and nodes that cannot be reached. */
class GraphTest {
  private static final int NODES = 15;

  private static Graph graph(Random random) {
    int edges = random.nextInt(40);
    return new Graph(
        NODES, random.ints(edges, 0, NODES).toArray(), random.ints(edges, 0, NODES).toArray());
  }

  private static AbstractBaseGraph<Integer, Integer> peer(
      Graph graph, int[] lengths, boolean directed) {
    AbstractBaseGraph<Integer, Integer> peer =
        directed
            ? new DirectedWeightedPseudograph<>(null, null)
            : new WeightedPseudograph<>(null, null);
    IntStream.range(0, NODES).forEach(peer::addVertex);
    for (int edge = 0; edge < lengths.length; edge++) {
      peer.addEdge(graph.from[edge], graph.to[edge], edge);
      peer.setEdgeWeight(edge, lengths[edge]);
    }
    return peer;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shortestPathsMatchJGraphT(boolean directed) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = graph(random);
      int[] lengths = random.ints(graph.from.length, 0, 9).toArray();
      var expected = new DijkstraShortestPath<>(peer(graph, lengths, directed)).getPaths(0);

      ShortestPaths paths =
          directed
              ? ShortestPaths.directed(graph, 0, edge -> lengths[edge])
              : ShortestPaths.undirected(graph, 0, edge -> lengths[edge]);

      for (int sink = 0; sink < NODES; sink++) {
        assertThat(paths.distance[sink]).isEqualTo(expected.getWeight(sink));
        int at = 0;
        double length = 0;
        for (int edge : paths.pathTo(sink, graph)) {
          assertThat(at).isIn(graph.from[edge], directed ? -1 : graph.to[edge]);
          at = graph.otherEnd(edge, at);
          length += lengths[edge];
        }
        assertThat(at == sink ? length : Double.POSITIVE_INFINITY)
            .isEqualTo(expected.getWeight(sink));
      }
    }
  }

  @Test
  void componentsMatchJGraphT() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = graph(random);
      int kept = graph.from.length / 2;
      assertThat(
              graph.components(edge -> edge < kept).stream()
                  .map(set -> Set.copyOf(set.stream().boxed().toList()))
                  .toList())
          .containsExactlyInAnyOrderElementsOf(
              new ConnectivityInspector<>(peer(graph, new int[kept], false)).connectedSets());
    }
  }

  @Test
  void rankingAndTheHeapMatchSorting() {
    Random random = new Random(3);
    for (int count = 0; count < 150; count++) {
      int[] keys = random.ints(count, 0, 10).toArray();
      int[] sorted =
          IntStream.range(0, count)
              .boxed()
              .sorted(Comparator.comparingInt(item -> keys[item]))
              .mapToInt(item -> item)
              .toArray();
      int most = random.nextInt(count + 3);
      assertThat(Ranking.least(most, IntStream.range(0, count), item -> keys[item]))
          .isEqualTo(Arrays.copyOf(sorted, Math.min(most, count)));

      MaxHeap heap = new MaxHeap();
      IntStream.range(0, count).forEach(item -> heap.add(item, -keys[item], -item));
      assertThat(IntStream.generate(heap::remove).limit(count).toArray()).isEqualTo(sorted);
      assertThat(heap.isEmpty()).isTrue();
    }
  }

  @Test
  void theGreedyTourSkipsCyclesAndThirdEdgesAndGoesToTheNearestEnd() {
    Graph graph = new Graph(8, new int[] {1, 2, 3, 2, 5}, new int[] {2, 3, 1, 4, 6});
    assertThat(
            new GreedyTour(graph, IntStream.range(0, 5))
                .order(7, node -> node == 4, node -> other -> Math.abs(node - other)))
        .containsExactly(6, 5, 4, 3, 2, 1);
  }
}
