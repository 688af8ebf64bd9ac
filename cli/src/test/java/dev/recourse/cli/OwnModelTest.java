package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LP files, the objective's sense, and warnings, on the command line. */
class OwnModelTest {
  private static final String SHOP =
      "Minimize\n 5 y - 3 x\nSubject To\n y - x <= 0\n y <= 4\nBounds\n x <= 10\nEnd\n";

  @TempDir Path folder;

  /** Writes the bakery's scenarios with one more column, which is of no use. */
  static Path tableWithRemarks(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("../examples/bakery.csv"));
    return Files.writeString(
        folder.resolve("days.csv"),
        lines.get(0) + ",<b>remark</b>\n" + String.join(",fine\n", lines.subList(1, lines.size())));
  }

  private static JsonNode bakery(String model, Object table) {
    return Fixtures.run(
            "solve",
            "../examples/" + model,
            "--first-stage",
            "open_*",
            "--scenario-table",
            table,
            "--json",
            "-")
        .json();
  }

  @Test
  void bothFormatsGiveOneResultWithItsWarnings() throws IOException {
    JsonNode fromMps = bakery("bakery.mps", "../examples/bakery.csv");
    JsonNode fromLp = bakery("bakery.lp", tableWithRemarks(folder));
    assertThat(fromLp.get("firstStage")).isEqualTo(fromMps.get("firstStage"));
    assertThat(fromLp.get("objective").asDouble())
        .isCloseTo(fromMps.get("objective").asDouble(), within(1e-9));
    assertThat(fromMps.get("warnings").toString()).isEqualTo("[]");
    assertThat(fromLp.get("warnings").get(0).asText()).contains("'<b>remark</b>' has no numbers");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.lp", "SHOP.LP", "shop.txt"})
  void anOptionSetsTheSense(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), SHOP);
    assertThat(Fixtures.run("solve", file, "--json", "-").json().get("objective").asDouble())
        .isCloseTo(-30, within(1e-9));
    JsonNode result = Fixtures.run("solve", file, "--maximize", "--json", "-").json();
    assertThat(result.get("objective").asDouble()).isCloseTo(8, within(1e-9));
    assertThat(result.get("warnings").toString()).contains("plain LP", "--maximize overrides");
  }

  @Test
  void inspectAndSolveWarnOfRanges() throws IOException {
    Path file = Files.writeString(folder.resolve("shop.lp"), SHOP.replace("5 y", "5e9 y"));
    String warning = "the costs range from 3 for 'x' to 5e9 for 'y'";
    assertThat(Fixtures.run("inspect", file).out()).contains("costs 3 to 5e9", warning);
    Fixtures.Run run = Fixtures.run("solve", file, "--json", "-");
    assertThat(run.err()).contains("warning: " + warning);
    assertThat(run.json().get("warnings").toString()).contains(warning);
  }

  /** The tour of three corners is 12 long once the sides are 3 and 4, and that of all four 14. */
  @Test
  void distancesAreScaledBeforeTheyAreRounded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("small.tsp"),
            """
            DIMENSION: 4
            EDGE_WEIGHT_TYPE: EUC_2D
            NODE_COORD_SECTION
            1 0 0
            2 0.004 0
            3 0.004 0.003
            4 0 0.003
            """);
    JsonNode result =
        Fixtures.run(
                "solve",
                file,
                "--budget",
                13,
                "--prizes",
                1,
                "--distance-scale",
                1000,
                "--json",
                "-")
            .json();
    assertThat(result.get("objective").asDouble()).isEqualTo(3);
    assertThat(result.get("length").asDouble()).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "bakery.lp --maximize --minimize, not both",
        "warehouses.txt --maximize, --maximize is for --problem mps or smps",
        "roads.csv --problem deadline-path --source Deopt, did you mean 'Depot'?",
        "roads.csv --problem dedline-path, did you mean 'deadline-path'?",
        "streets.csv --capacity 20 --depot yard, did you mean 'Yard'?"
      })
  void refusesWithTheRemedy(String words, String remedy) {
    Fixtures.Run run = Fixtures.run((Object[]) ("inspect ../examples/" + words).split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(remedy);
  }
}
