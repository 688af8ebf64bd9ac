package dev.recourse.problems.arcs.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.problems.arcs.cuts.RankOneCut;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.Street;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidirectionalLabellingTest {
  private static final int TRIALS = Integer.getInteger("trials", 20);

  /** Every walk whose deadheading between two services is a simple path. */
  private record BruteForce(
      StreetNetwork streets,
      NgNeighbourhoods neighbourhoods,
      RyanFosterPairs pairs,
      ReducedCostParts prices) {
    double least(List<Integer> walk, int at, int passed, long load) {
      double least =
          at == streets.depot && pairs.allows(walk) && !DeadheadWalks.tasks(walk).isEmpty()
              ? prices.of(column(walk))
              : 0;
      for (int street : streets.graph.touching[at]) {
        int next = streets.graph.otherEnd(street, at);
        if ((passed >> next & 1) == 0) {
          least = Math.min(least, least(with(walk, 2 * street), next, passed | 1 << next, load));
        }
        if (street < streets.tasks
            && load + streets.load[street] <= streets.capacity
            && neighbourhoods.allows(with(walk, 2 * street + 1))) {
          least =
              Math.min(
                  least,
                  least(with(walk, 2 * street + 1), next, 1 << next, load + streets.load[street]));
        }
      }
      return Math.min(0, least);
    }
  }

  private static List<Integer> with(List<Integer> walk, int step) {
    return Stream.concat(walk.stream(), Stream.of(step)).toList();
  }

  private static PricedColumn column(List<Integer> walk) {
    return new PricedColumn(0, 1, SparseVector.EMPTY, walk);
  }

  private static StreetNetwork ring(Random random) {
    List<Street> listed = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      listed.add(
          new Street(
              "" + k % 5,
              "" + (k < 5 ? (k + 1) % 5 : random.nextInt(5)),
              1,
              k == 0 ? random.nextInt(4) : 4 + random.nextInt(3),
              true));
    }
    return new StreetNetwork("", listed, "0", 10, Integer.MAX_VALUE);
  }

  /**
   * A detour can make a route forget, so brute force is exact with full memory and else a limit
   * from above.
   */
  @ParameterizedTest
  @CsvSource({"6, false", "6, true", "1, false", "1, true"})
  void theLeastReducedCostIsThatOfBruteForce(int ngSize, boolean completionBounds) {
    int negative = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      StreetNetwork streets = ring(random);
      NgNeighbourhoods neighbourhoods = new NgNeighbourhoods(streets, ngSize);
      RyanFosterPairs pairs =
          new RyanFosterPairs(
              seed % 3 == 2
                  ? List.of()
                  : List.of(
                      RyanFosterPairs.either(random.nextInt(3), 3 + random.nextInt(3))
                          .get(seed % 3)));
      List<RankOneCut> cuts = new ArrayList<>();
      for (int first = 0; first < 3; first++) {
        List<Integer> tag =
            new ArrayList<>(List.of(3, first, first + 1, first + 2 + random.nextInt(2)));
        IntStream.range(0, 5)
            .filter(junction -> ngSize == 6 || random.nextBoolean())
            .forEach(tag::add);
        cuts.add(new RankOneCut(streets, tag));
      }
      ReducedCostParts prices =
          new ReducedCostParts(
              random.nextDouble(),
              random.doubles(6, -4, 1).toArray(),
              random.doubles(6, 0, 2).toArray(),
              cuts,
              random.doubles(3, 0, 3).toArray());
      double brute =
          new BruteForce(streets, neighbourhoods, pairs, prices)
              .least(List.of(), streets.depot, 1 << streets.depot, 0);

      BidirectionalLabelling.Found found =
          new BidirectionalLabelling(streets, neighbourhoods, 1, StopSignal.NEVER)
              .find(prices, pairs, BidirectionalLabelling.EXACT, completionBounds);
      double least = found.least().orElseThrow();
      assertThat(least)
          .as("seed " + seed)
          .isBetween(ngSize == 6 ? brute - 1e-9 : -100, brute + 1e-9);
      assertThat(found.walks())
          .allMatch(
              walk ->
                  pairs.allows(walk)
                      && neighbourhoods.allows(walk)
                      && FleetPlan.load(streets, DeadheadWalks.route(streets, walk))
                          <= streets.capacity);
      if (least < 0) {
        negative++;
        assertThat(prices.of(column(found.walks().get(0)))).isCloseTo(least, within(1e-9));
      }
    }
    assertThat(negative).isGreaterThan(TRIALS / 2);
  }

  @Test
  void aSearchThatIsStoppedOrNarrowClaimsNoBound() {
    StreetNetwork streets = ring(new Random(1));
    NgNeighbourhoods neighbourhoods = new NgNeighbourhoods(streets, 6);
    ReducedCostParts prices =
        new ReducedCostParts(-1, new double[6], new double[6], List.of(), new double[0]);
    RyanFosterPairs none = new RyanFosterPairs(List.of());
    assertThat(
            new BidirectionalLabelling(streets, neighbourhoods, 1, () -> true)
                .find(prices, none, BidirectionalLabelling.EXACT)
                .least())
        .isEmpty();
    assertThat(
            new BidirectionalLabelling(streets, neighbourhoods, 1, StopSignal.NEVER)
                .find(prices, none, 1)
                .least())
        .isEmpty();
  }
}
