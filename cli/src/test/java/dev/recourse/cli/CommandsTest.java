package dev.recourse.cli;

import static dev.recourse.cli.Fixtures.DEPOTS;
import static dev.recourse.cli.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  /** Copies the example with an edit to each file, and returns the copy's stem. */
  private Path edited(UnaryOperator<String> edit) throws IOException {
    for (String extension : List.of(".cor", ".tim", ".sto")) {
      Files.writeString(
          folder.resolve("m" + extension),
          edit.apply(Files.readString(Path.of(DEPOTS + extension))));
    }
    return folder.resolve("m");
  }

  @Test
  void solvePrintsASummaryAndWritesJson() throws IOException {
    Path file = folder.resolve("result.json");
    Fixtures.Run run =
        run("solve", DEPOTS + ".sto", "--json", file, "--threads", 1, "--time-limit", "5m");
    assertThat(run.out()).containsPattern("Status +optimal").containsPattern("Plan +NORTH = 1");
    assertThat(Fixtures.parse(Files.readString(file)).get("objective").asDouble())
        .isCloseTo(Depots.optimum(), within(1e-9));
  }

  @Test
  void everyFieldOfAVersion1ResultIsStillWrittenWithItsMeaning() throws IOException {
    JsonNode sample =
        Fixtures.parse(Files.readString(Path.of("src/test/resources/formats/v1/result.json")));
    JsonNode result = run("solve", DEPOTS, "--json", "-").json();
    for (String path : List.of("", "/statistics")) {
      sample
          .at(path)
          .properties()
          .forEach(
              field ->
                  assertThat(result.at(path).path(field.getKey()).getNodeType())
                      .as(field.getKey())
                      .isEqualTo(field.getValue().getNodeType()));
    }
    for (String field :
        List.of("formatVersion", "status", "stopReason", "sense", "method", "firstStage")) {
      assertThat(result.get(field)).isEqualTo(sample.get(field));
    }
  }

  @ParameterizedTest
  @CsvSource({"--time-limit, 0, time-limit", "--node-limit, 0, node-limit"})
  void aLimitGivesAResultWithNoClaim(String option, String value, String reason) {
    JsonNode result = run("solve", DEPOTS, option, value, "--json", "-").json();
    assertThat(result.get("status").asText()).isEqualTo("unknown");
    assertThat(result.get("stopReason").asText()).isEqualTo(reason);
    assertThat(result.get("objective").isNull()).isTrue();
  }

  @Test
  void anInfeasibleModelIsAResult() throws IOException {
    Path stem = edited(text -> text.replace("LEASES    2", "LEASES    -1"));
    assertThat(run("solve", stem, "--json", "-").json().get("status").asText())
        .isEqualTo("infeasible");
  }

  @Test
  void aBadFileIsNamedWithItsLineAndCause() throws IOException {
    Fixtures.Run run =
        run("solve", edited(text -> text.replace("BRILL     8", "BRIL      8")), "--json", "-");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .endsWith(
            "m.sto, line 9: the core file has no row 'BRIL'; did you mean 'BRILL'?"
                + System.lineSeparator());
  }

  @ParameterizedTest
  @ValueSource(strings = {"benders", "d2", "dual-decomposition", "extensive"})
  void eachMethodSaysThatItRan(String method) {
    Fixtures.Run run = run("solve", DEPOTS, "--method", method, "--gap", 0, "--json", "-");
    assertThat(run.err()).containsPattern("Method +" + method);
    assertThat(run.json().get("method").asText()).isEqualTo(method);
    assertThat(run.json().get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-6));
  }

  @Test
  void aMethodThatIsNotExactIsRefusedAndAutoPicksOneThatIs() throws IOException {
    Path stem = edited(text -> text.replace(" BV BOUND     SOUTH", " UP BOUND SOUTH 3"));
    Fixtures.Run refused = run("solve", stem, "--method", "d2");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("'SOUTH' is a general integer; extensive can");
    assertThat(run("inspect", stem).out())
        .containsPattern("Method +extensive \\(also exact: benders, dual-decomposition\\)");
    assertThat(run("solve", stem, "--json", "-").json().get("method").asText())
        .isEqualTo("extensive");
  }

  @Test
  void aContinuousDistributionIsReadAndSolvePointsToSampling() throws IOException {
    Path stem = edited(text -> text);
    Files.writeString(folder.resolve("m.sto"), "STOCH\nINDEP NORMAL\n RHS BRILL 8 2\nENDATA\n");
    assertThat(run("inspect", stem).out()).containsPattern("Scenarios +infinitely many");
    Fixtures.Run refused = run("solve", stem);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("continuous distribution (NORMAL)", "saa");
  }

  @Test
  void anInfeasibleScenarioIsNamed() throws IOException {
    Path stem = edited(text -> text);
    Files.writeString(
        folder.resolve("m.sto"),
        "STOCH\nSCENARIOS\n SC FINE ROOT 0.5\n SC ODD ROOT 0.5\n RHS BRILL -1e6\n RHS CAP_N -1e6\nENDATA\n");
    Fixtures.Run run = run("solve", stem, "--json", "-");
    assertThat(run.json().at("/scenario/name").asText()).isEqualTo("ODD");
    assertThat(run.err()).containsPattern("Scenario +number 2 \\(ODD\\)");
  }

  @ParameterizedTest
  @CsvSource({"smps, copy.sto", "mps, copy.mps"})
  void anExportReadsBackToTheSameOptimum(String format, String file) {
    assertThat(run("export", DEPOTS, "--format", format, "--out", folder.resolve("copy")).status())
        .isZero();
    assertThat(run("solve", folder.resolve(file), "--json", "-").json().get("objective").asDouble())
        .isCloseTo(Depots.optimum(), within(1e-6));
  }

  @Test
  void anExportLeavesItsInputAlone() throws IOException {
    Path stem = edited(text -> text);
    assertThat(run("export", stem, "--out", stem).err()).contains("is an input file");
    assertThat(folder.resolve("m.sto")).hasSameTextualContentAs(Path.of(DEPOTS + ".sto"));
    assertThat(run("export", stem, "--format", "mps", "--out", stem).status()).isZero();
    assertThat(run("inspect", stem + ".mps").out())
        .containsPattern("Random +nothing")
        .containsPattern("Method +extensive");
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit soon, 90s",
    "--gap NaN, 0 to 1",
    "--threads 0, 1 to 1024",
    "--method simplex, --method takes auto",
    "--problem tsp, tsp is not supported",
    "--workers 2, needs --kafka embedded",
    "--kafka nowhere, HOST:PORT",
    "--json no/such/folder.json, folder does not exist",
    "--thraeds 2, --threads"
  })
  void aBadOptionIsExplained(String option, String explanation) {
    Fixtures.Run run = run((Object[]) ("solve " + DEPOTS + " " + option).split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(explanation).doesNotContain("\tat ");
  }

  @Test
  void aBrokerThatDoesNotAnswerIsAFailureOfTheSystem() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("k.properties"), "default.api.timeout.ms=300\nrequest.timeout.ms=300");
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Fixtures.Run run =
          run(
              "solve",
              DEPOTS,
              "--kafka",
              "localhost:" + mute.getLocalPort(),
              "--kafka-config",
              config);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("it does not answer").doesNotContain("\tat ");
    }
  }

  @Test
  void aBrokerLeavesAFolderWithOtherFilesAlone() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThat(run("broker", "--port", 0, "--data", folder).status()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "N\"\\%s\u009b31m";
    Fixtures.Run run = run("solve", edited(text -> text.replace("NORTH", name)), "--json", "-");
    assertThat(run.json().get("firstStage").has(name)).isTrue();
    assertThat(run.err()).contains("N\"\\%s\\u009b31m = 1");
  }

  @Test
  void inspectDescribesAGeneratedModel() {
    Path stem = folder.resolve("new/zoned");
    run(
        "generate",
        "server-location",
        "--servers",
        6,
        "--clients",
        20,
        "--scenarios",
        1000,
        "--zones",
        3,
        "--out",
        stem);
    assertThat(run("inspect", stem).out())
        .contains(
            "6 variables (6 binary), 4 rows",
            "126 variables (120 binary, 6 continuous), 26 rows",
            "20 right-hand sides",
            "126,006 variables, 26,004 rows")
        .containsPattern("Method +benders");
  }
}
