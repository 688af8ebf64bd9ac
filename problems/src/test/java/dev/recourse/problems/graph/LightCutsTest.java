package dev.recourse.problems.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;
import org.junit.jupiter.api.Test;

class LightCutsTest {
  /** Mixes three covers by cycles, which differ in a few places, so that some edges weigh 1. */
  @Test
  void findsALightCutExactlyWhenJGraphTDoes() {
    int light = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int nodes = 8 + random.nextInt(20);
      Map<List<Integer>, Double> edges = new LinkedHashMap<>();
      for (double share : new double[] {0.5, 0.25, 0.25}) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(
            order.subList(random.nextInt(nodes / 2), nodes - random.nextInt(nodes / 2)), random);
        int split = random.nextInt(3) == 0 ? nodes : 3 + random.nextInt(nodes - 5);
        for (int index = 0; index < nodes; index++) {
          int one = order.get(index);
          int other = order.get(index == split - 1 ? 0 : index == nodes - 1 ? split : index + 1);
          edges.merge(List.of(Math.min(one, other), Math.max(one, other)), share, Double::sum);
        }
      }
      WeightedMultigraph<Integer, DefaultWeightedEdge> graph =
          new WeightedMultigraph<>(DefaultWeightedEdge.class);
      IntStream.range(0, nodes).forEach(graph::addVertex);
      edges.forEach(
          (ends, weight) -> graph.setEdgeWeight(graph.addEdge(ends.get(0), ends.get(1)), weight));
      List<BitSet> cuts =
          LightCuts.below(
              1.99,
              nodes,
              edges.keySet().stream().mapToInt(ends -> ends.get(0)).toArray(),
              edges.keySet().stream().mapToInt(ends -> ends.get(1)).toArray(),
              edges.values().stream().mapToDouble(weight -> weight).toArray());
      assertThat(!cuts.isEmpty())
          .as("seed " + seed)
          .isEqualTo(new StoerWagnerMinimumCut<>(graph).minCutWeight() < 1.99);
      for (BitSet side : cuts) {
        assertThat(side.cardinality()).isBetween(1, nodes - 1);
        assertThat(
                edges.entrySet().stream()
                    .filter(
                        edge -> side.get(edge.getKey().get(0)) != side.get(edge.getKey().get(1)))
                    .mapToDouble(Map.Entry::getValue)
                    .sum())
            .isLessThan(1.99);
      }
      light += cuts.isEmpty() ? 0 : 1;
    }
    assertThat(light).isBetween(30, 270);
  }
}
