package dev.recourse.benchmarks.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.recourse.api.Model;
import dev.recourse.api.Solution;
import dev.recourse.api.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlanningModelTest {
  @ParameterizedTest
  @EnumSource
  void theSeedDecidesTheFiles(PlanningModel kind, @TempDir Path folder) throws IOException {
    String first = files(kind, 1, folder);

    assertThat(files(kind, 1, folder)).isEqualTo(first);
    assertThat(files(kind, 2, folder)).isNotEqualTo(first);
  }

  @ParameterizedTest
  @EnumSource
  void decompositionAgreesWithTheExtensiveForm(PlanningModel kind) {
    Model model = kind.build(tinySize(kind), 3, 1);

    assertThat(optimum(model, "benders"))
        .isCloseTo(optimum(model, "extensive"), withinPercentage(2e-4));
  }

  /** Returns the least size at which every part of the model is present. */
  private static int tinySize(PlanningModel kind) {
    return switch (kind) {
      case HYDRO -> 1;
      case FLEET, INVENTORY, CROPS -> 2;
      case GAS, HUBS -> 3;
    };
  }

  private static double optimum(Model model, String method) {
    Solution solution = new Solver().threads(1).gap(1e-6).method(method).solve(model);
    assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
    return solution.objective().orElseThrow();
  }

  private static String files(PlanningModel kind, long seed, Path folder) throws IOException {
    Path stem =
        PlanningRace.writeSmps(PlanningReader.generate(kind, tinySize(kind), 3, seed), folder);
    return Files.readString(Path.of(stem + ".cor"))
        + Files.readString(Path.of(stem + ".tim"))
        + Files.readString(Path.of(stem + ".sto"));
  }
}
