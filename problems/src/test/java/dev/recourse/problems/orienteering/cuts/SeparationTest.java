package dev.recourse.problems.orienteering.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.graph.GomoryHuTree;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the exact separators against every set of places, at mixtures of cycles and of their parts.
 */
class SeparationTest {
  private static final int COUNT = 9;

  private static SupportGraph point(Random random) {
    double[][] x = new double[COUNT][COUNT];
    double[] y = new double[COUNT];
    int parts = 2 + random.nextInt(3);
    for (int part = 0; part < parts; part++) {
      List<Integer> order = new ArrayList<>(IntStream.range(1, COUNT).boxed().toList());
      Collections.shuffle(order, random);
      order.add(0, 0);
      int split = 3 + random.nextInt(4);
      for (List<Integer> cycle :
          List.of(
              order.subList(0, split),
              order.subList(split, random.nextBoolean() ? COUNT : split))) {
        for (int k = 0; k < cycle.size(); k++) {
          int next = cycle.get((k + 1) % cycle.size());
          x[Math.min(cycle.get(k), next)][Math.max(cycle.get(k), next)] += 1.0 / parts;
          y[next] += 1.0 / parts;
        }
      }
    }
    return support(x, y);
  }

  private static SupportGraph support(double[][] x, double[] y) {
    int[] used =
        IntStream.range(0, COUNT * COUNT).filter(key -> x[key / COUNT][key % COUNT] > 0).toArray();
    return new SupportGraph(
        new Places(
            "",
            Collections.nCopies(COUNT, ""),
            new double[COUNT],
            new double[COUNT][COUNT],
            0,
            0,
            0),
        y,
        Arrays.stream(used).map(key -> key / COUNT).toArray(),
        Arrays.stream(used).map(key -> key % COUNT).toArray(),
        Arrays.stream(used).mapToDouble(key -> x[key / COUNT][key % COUNT]).toArray());
  }

  private static Stream<BitSet> setsWithoutTheStart() {
    return LongStream.range(1, 1 << (COUNT - 1))
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits << 1}));
  }

  private static boolean isViolated(Cut cut, SupportGraph point) {
    EdgeTerms terms = new EdgeTerms(point.places, cut.tag());
    double side =
        cut.terms().dot(point.y)
            + IntStream.range(0, point.x.length)
                .mapToDouble(
                    edge -> point.x[edge] * terms.coefficient(point.from[edge], point.to[edge]))
                .sum();
    return side < cut.lower() - 1e-6 || side > cut.upper() + 1e-6;
  }

  @Test
  void aSubtourCutIsFoundWheneverOneIsViolated() {
    Set<Boolean> seen = new HashSet<>();
    for (int seed = 0; seed < 300; seed++) {
      SupportGraph point = point(new Random(seed));
      boolean violated =
          setsWithoutTheStart()
              .anyMatch(
                  set ->
                      set.stream()
                          .anyMatch(place -> point.crossing(set) < 2 * point.y[place] - 0.01));
      List<Cut> cuts = new ConnectivityCuts(point, 0.01).subtours();
      assertThat(!cuts.isEmpty()).as("seed " + seed).isEqualTo(violated);
      assertThat(cuts).allMatch(cut -> isViolated(cut, point));
      seen.add(violated);
    }
    assertThat(seen).hasSize(2);
  }

  @Test
  void aBlossomCutsOffTwoHalfTrianglesAndNoMixtureOfCycles() {
    double[][] x = new double[COUNT][COUNT];
    for (int corner = 0; corner < 3; corner++) {
      x[corner][corner + 3] = 1;
      x[corner / 2][corner == 0 ? 1 : 2] = 0.5;
      x[3 + corner / 2][corner == 0 ? 4 : 5] = 0.5;
    }
    SupportGraph prism = support(x, new double[] {1, 1, 1, 1, 1, 1, 0, 0, 0});
    List<Cut> cuts = ConnectivityCuts.blossoms(prism, 0.01);
    assertThat(cuts).isNotEmpty().allMatch(cut -> isViolated(cut, prism));
    for (int seed = 0; seed < 300; seed++) {
      SupportGraph mixture = point(new Random(seed));
      assertThat(cuts).noneMatch(cut -> isViolated(cut, mixture));
      assertThat(ConnectivityCuts.blossoms(mixture, 0.01)).isEmpty();
    }
  }

  @Test
  void theCutTreeHasAMinimumCutForEveryPair() {
    for (int seed = 0; seed < 60; seed++) {
      SupportGraph point = point(new Random(seed));
      MaximumFlow graph = new MaximumFlow(COUNT, point.x.length);
      IntStream.range(0, point.x.length)
          .forEach(edge -> graph.addEdge(point.from[edge], point.to[edge], point.x[edge]));
      List<BitSet> tree = GomoryHuTree.lighterThan(Double.POSITIVE_INFINITY, COUNT, graph);
      for (int pair = 0; pair < COUNT * COUNT; pair++) {
        int one = pair / COUNT;
        int other = pair % COUNT;
        ToDoubleFunction<Stream<BitSet>> least =
            sets ->
                sets.filter(set -> set.get(one) != set.get(other))
                    .mapToDouble(point::crossing)
                    .min()
                    .orElse(0);
        assertThat(least.applyAsDouble(tree.stream()))
            .isCloseTo(least.applyAsDouble(setsWithoutTheStart()), within(1e-9));
      }
    }
  }
}
