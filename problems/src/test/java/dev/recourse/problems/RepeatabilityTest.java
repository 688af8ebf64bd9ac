package dev.recourse.problems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.problems.arcs.search.BranchCutAndPrice;
import dev.recourse.problems.arcs.streets.Street;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.stochastic.model.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * On one thread, a search takes the same course every time. The first run is slowed by the JIT
 * compiler, which would show any use of a clock.
 */
@Timeout(600)
class RepeatabilityTest {
  private static final int NODES = 6;

  private record Course(
      List<SearchProgress> steps, Map<String, Long> cuts, long pivots, SparseVector plan) {}

  private static Course run(Formulation.Setup setup) {
    List<SearchProgress> steps = new ArrayList<>();
    try (LpSolver lp = AutoLpSolver.forPricing(setup.lp())) {
      TreeResult result =
          new SearchTree(lp, setup.integers(), setup.plugins(), setup.order())
              .run(SearchLimits.NONE.withNodes(NODES), steps::add);
      assertThat(result.progress().nodes()).as("the problem needs branching").isGreaterThan(1);
      return new Course(
          steps, result.cuts(), lp.iterations(), result.incumbent().orElseThrow().values());
    }
  }

  @Test
  void arcRoutingOnAGrid() {
    Random random = new Random(3);
    int side = 5;
    List<Street> listed = new ArrayList<>();
    for (int junction = 0; junction < side * side; junction++) {
      for (int next : new int[] {junction % side < side - 1 ? junction + 1 : -1, junction - side}) {
        if (next >= 0) {
          listed.add(
              new Street(
                  "" + junction, "" + next, 10 + random.nextInt(90), 1 + random.nextInt(9), true));
        }
      }
    }
    StreetNetwork streets = new StreetNetwork("", listed, "0", 24, Integer.MAX_VALUE);

    assertThat(run(BranchCutAndPrice.setUp(streets, 8, StopSignal.NEVER, 1)))
        .isEqualTo(run(BranchCutAndPrice.setUp(streets, 8, StopSignal.NEVER, 1)));
  }

  @Test
  void orienteeringInASquare() {
    Random random = new Random(2);
    int count = 90;
    int[] x = random.ints(count, 0, 1000).toArray();
    int[] y = random.ints(count, 0, 1000).toArray();
    double[][] time = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < count; other++) {
        time[one][other] = Math.rint(Math.hypot(x[one] - x[other], y[one] - y[other]));
      }
    }
    List<String> ids = IntStream.range(0, count).mapToObj(String::valueOf).toList();
    Places places =
        new Places(
            "", ids, random.ints(count, 1, 100).asDoubleStream().toArray(), time, 0, 0, 3700);
    Formulation search =
        (Formulation) BranchAndCut.model(places, BranchAndCut.USUAL).structure().orElseThrow();

    assertThat(run(search.setUp(SearchLimits.NONE, 1)))
        .isEqualTo(run(search.setUp(SearchLimits.NONE, 1)));
  }
}
