package dev.recourse.problems.arcs.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.arcs.SmallStreets;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CutsetSeparationTest {
  /** The greatest violation over all sets without the depot, from the definition. */
  private static double mostViolation(StreetNetwork streets, double[] deadheading) {
    double most = 0;
    for (int set = 2; set < 1 << streets.junctions; set += 2) {
      double crossing = 0;
      double demand = 0;
      int border = 0;
      int touched = 0;
      for (int street = 0; street < streets.count; street++) {
        int ends = (set >> streets.from[street] & 1) + (set >> streets.to[street] & 1);
        crossing += ends == 1 ? deadheading[street] : 0;
        if (street < streets.tasks && ends > 0) {
          border += 2 - ends;
          touched = 1;
          demand += streets.load[street];
        }
      }
      most =
          Math.max(
              most,
              Math.max(
                      border % 2,
                      2 * Math.max(touched, Math.ceil(demand / streets.capacity)) - border)
                  - crossing);
    }
    return most;
  }

  @Test
  void aCutIsFoundExactlyWhenSomeSetIsViolated() {
    int satisfied = 0;
    for (int seed = 0; seed < 600; seed++) {
      StreetNetwork streets = SmallStreets.create(seed, 8);
      double[] deadheading =
          new Random(seed * 31L)
              .ints(streets.count, 0, 14)
              .mapToDouble(quarters -> quarters / 4.0)
              .toArray();
      List<Cut> cuts = new CutsetSeparation(streets).separate(deadheading, 100_000);
      assertThat(cuts.isEmpty())
          .as("seed " + seed)
          .isEqualTo(mostViolation(streets, deadheading) == 0);
      assertThat(cuts).allMatch(cut -> cut.terms().dot(deadheading) < cut.lower());
      satisfied += cuts.isEmpty() ? 1 : 0;
    }
    assertThat(satisfied).isBetween(60, 540);
  }
}
