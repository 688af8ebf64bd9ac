package dev.recourse.problems.serverlocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerLocationGeneratorTest {
  @Test
  void drawsDistinctScenariosFromTheSeedAlone() {
    TwoStageModel model = ServerLocationGenerator.of(3, 4, 16, 7).model();
    Set<String> scenarios = new HashSet<>();
    for (int scenario = 0; scenario < 16; scenario++) {
      double[] present = model.coreValues();
      assertThat(model.distribution().apply(scenario, present)).isEqualTo(1.0 / 16);
      scenarios.add(Arrays.toString(present));
    }
    assertThat(scenarios).hasSize(16);
    assertThat(ServerLocationGenerator.of(3, 4, 16, 7).model().core()).isEqualTo(model.core());
    assertThat(ServerLocationGenerator.of(3, 4, 16, 8).model().core()).isNotEqualTo(model.core());
  }

  @Test
  void refusesSizesThatMakeNoInstance() {
    assertThatThrownBy(() -> ServerLocationGenerator.of(3, 4, 17, 1))
        .hasMessageContaining("too few combinations");

    assertThatThrownBy(() -> ServerLocationGenerator.of(9999, 9999, 1, 1))
        .hasMessageContaining("limited");
    assertThatThrownBy(() -> new ServerLocationGenerator(6, 4, 1, 3, 2, 2, 1.5, 1))
        .hasMessageContaining("2 zones cannot");
  }

  @ParameterizedTest(name = "at most {0} servers, {1} zones")
  @CsvSource({"4, 0", "2, 0", "4, 2", "3, 2"})
  void solvesToTheOptimumFoundByEnumeration(int mostServers, int zones) {
    for (long seed = 1; seed <= 5; seed++) {
      TwoStageModel model =
          new ServerLocationGenerator(4, 8, 20, mostServers, zones, 1, 1.1, seed).model();
      double expected = Double.POSITIVE_INFINITY;
      for (int open = 0; open < 16; open++) {
        boolean zonesServed = zones == 0 || ((open & 3) != 0 && (open & 12) != 0);
        if (zonesServed && Integer.bitCount(open) <= mostServers) {
          expected = Math.min(expected, cost(model, open));
        }
      }
      try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
        SolveResult result =
            new BendersMethod().solve(model, executor, SearchLimits.NONE, snapshot -> {});
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.snapshot().objective().orElseThrow()).isCloseTo(expected, within(1e-6));
      }
    }
  }

  /** Returns the expected cost of opening a set of the four servers, by trying every assignment. */
  private static double cost(TwoStageModel model, int open) {
    List<Variable> variables = model.core().variables();
    Constraint capacity = model.core().constraints().get(model.core().firstConstraints());
    double[] room = new double[4];
    double cost = 0;
    for (int server = 0; server < 4; server++) {
      room[server] = -capacity.terms().at(0) * ((open >> server) & 1);
      cost += variables.get(server).cost() * ((open >> server) & 1);
    }
    for (int scenario = 0; scenario < 20; scenario++) {
      double[] present = model.coreValues();
      cost += model.distribution().apply(scenario, present) * assign(variables, present, 0, room);
    }
    return cost;
  }

  private static double assign(
      List<Variable> variables, double[] present, int client, double[] room) {
    if (client == present.length) {
      return 1000 * Arrays.stream(room).map(left -> Math.max(0, -left)).sum();
    }
    if (present[client] == 0) {
      return assign(variables, present, client + 1, room);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int server = 0; server < 4; server++) {
      double demand = -variables.get(4 + 4 * client + server).cost();
      room[server] -= demand;
      best = Math.min(best, assign(variables, present, client + 1, room) - demand);
      room[server] += demand;
    }
    return best;
  }
}
