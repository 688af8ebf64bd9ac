package dev.recourse.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final Path WRITERS = Path.of("src/test/resources/writers");

  /** A newsvendor who buys at 1, and whose price and demand are random. */
  private static final String NEWS =
      "max\n profit: 2 sell - buy\nst\n stock: sell - buy <= 0\n demand: sell <= 1\nend\n";

  @TempDir Path folder;

  private static Solution solve(ModelFile file) {
    return new Solver().threads(1).gap(0).solve(file.read());
  }

  /** The optimum is the one that the writers' own solvers find. */
  @ParameterizedTest
  @CsvSource({
    "pulp.lp, 250.75, 0",
    "pulp.mps, 250.75, 0",
    "pulp-objsense.mps, 250.75, 0",
    "pyomo.lp, 350.75, 0",
    "pyomo.mps, 350.75, 0",
    "glpsol.lp, 350.75, 1",
    "highs.lp, 350.75, 0",
    "highs.mps, 350.75, 0",
    "scip.lp, 350.75, 0",
    "scip.mps, 350.75, 0"
  })
  void readsTheSawmillAsEachToolWritesIt(String name, double optimum, int warnings) {
    Solution solution = solve(new ModelFile(WRITERS.resolve(name)));
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, within(1e-7));
    assertThat(solution.warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource({
    "glpsol.mps, give --maximize",
    "glpsol-fixed.mps, give --maximize",
    "cbc.lp, keep the upper bound"
  })
  void aSenseThatTheWriterLostCanBeGiven(String name, String warning) {
    ModelFile file = new ModelFile(WRITERS.resolve(name));
    assertThat(file.read().warnings).anyMatch(text -> text.contains(warning));
    Solution solution = solve(file.maximize());
    assertThat(solution.objective().orElseThrow()).isCloseTo(250.75, within(1e-7));
    assertThat(solution.warnings()).noneMatch(text -> text.contains("give --maximize"));
  }

  /** Buying 30 earns 0.25·3·10 + 0.75·4·30 − 30, and any more is never sold. */
  @Test
  void aTableGivesScenarios() throws IOException {
    Solution solution =
        solve(
            new ModelFile(Files.writeString(folder.resolve("news.lp"), NEWS))
                .firstStage("buy")
                .scenarioTable(
                    Files.writeString(
                        folder.resolve("days.csv"),
                        "probability,demand,sell:profit,note\n0.25,10,3,wet\n0.75,30,4,dry\n")));
    assertThat(solution.objective().orElseThrow()).isCloseTo(67.5, within(1e-7));
    assertThat(solution.plan().values()).containsExactly(30.0);
    assertThat(solution.warnings()).singleElement().asString().contains("'note' has no numbers");
  }

  @Test
  void aFaultOfTheFileIsAnInvalidModel() throws IOException {
    Path file = Files.writeString(folder.resolve("news.lp"), NEWS.replace("<= 1", "<= many"));
    assertThatThrownBy(new ModelFile(file)::read)
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining("news.lp, line 5: expected a number");
  }

  @Test
  void aModelBuiltInJavaGetsTheWarningsOfItsRanges() {
    Model model = new Model("m");
    Variable open = model.firstStage().binary("open");
    Variable make = model.firstStage().continuous("make", 0, 5);
    model.subjectTo("link", make.atMost(open.times(2e6)));
    model.minimize(open.plus(make));
    assertThat(new Solver().threads(1).solve(model).warnings())
        .singleElement()
        .asString()
        .contains("big M", "'link' (2e6 for 'open', beside 1)");
  }
}
