package dev.recourse.problems.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwoOptOrOptTest {
  private static final int NODES = 12;

  /** Random lengths, and the length of the tour as the accepted moves say that it is. */
  private static final class Lengths implements TwoOptOrOpt.MoveCosts {
    private final int[][] table = new int[NODES][NODES];
    private double total;

    Lengths(Random random) {
      for (int one = 0; one < NODES; one++) {
        for (int other = 0; other < one; other++) {
          table[one][other] = random.nextInt(100);
          table[other][one] = table[one][other];
        }
      }
    }

    @Override
    public double length(int one, int other) {
      return table[one][other];
    }

    @Override
    public boolean accepts(double gain, int... cycle) {
      assertThat(
              IntStream.range(0, cycle.length)
                  .mapToDouble(
                      k -> (k % 2 == 0 ? 1 : -1) * length(cycle[k], cycle[(k + 1) % cycle.length]))
                  .sum())
          .isEqualTo(gain);
      total -= gain;
      return true;
    }

    double of(List<Integer> route) {
      return IntStream.range(1, route.size())
          .mapToDouble(stop -> length(route.get(stop - 1), route.get(stop)))
          .sum();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void endsWhereEnumerationFindsNoBetterMove(boolean closed) {
    for (int seed = 0; seed < 100; seed++) {
      Lengths lengths = new Lengths(new Random(seed));
      int[] start =
          IntStream.range(0, closed ? NODES + 1 : NODES).map(stop -> stop % NODES).toArray();
      ArrayTour tour = new ArrayTour(NODES);
      tour.set(start);
      lengths.total = lengths.of(Arrays.stream(start).boxed().toList());
      TwoOptOrOpt search =
          new TwoOptOrOpt(
              tour,
              lengths,
              Ranking.nearest(NODES, NODES, node -> other -> lengths.length(node, other)),
              NODES);

      for (double before = Double.POSITIVE_INFINITY; lengths.total < before; ) {
        before = lengths.total;
        IntStream.range(0, tour.size - 1).forEach(search::touch);
        search.run(0);
      }

      List<Integer> route = Arrays.stream(tour.route()).boxed().toList();
      assertThat(tour.route())
          .containsExactlyInAnyOrder(start)
          .startsWith(0)
          .endsWith(start[start.length - 1]);
      assertThat(lengths.of(route)).isEqualTo(lengths.total);
      assertThat(neighbours(route))
          .as("seed " + seed)
          .allMatch(other -> lengths.of(other) >= lengths.total);
    }
  }

  /**
   * Returns the routes with a stretch reversed, or with up to three stops moved either way round.
   */
  private static List<List<Integer>> neighbours(List<Integer> route) {
    List<List<Integer>> all = new ArrayList<>();
    for (int first = 1; first < route.size() - 1; first++) {
      for (int end = first + 1; end < route.size(); end++) {
        List<Integer> reversed = new ArrayList<>(route);
        Collections.reverse(reversed.subList(first, end));
        all.add(reversed);
        for (int at = 1; end - first <= 3 && at < route.size() - (end - first); at++) {
          for (List<Integer> source : List.of(route, reversed)) {
            List<Integer> moved = new ArrayList<>(route);
            moved.subList(first, end).clear();
            moved.addAll(at, source.subList(first, end));
            all.add(moved);
          }
        }
      }
    }
    return all;
  }
}
