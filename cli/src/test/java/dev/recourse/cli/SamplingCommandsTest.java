package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code saa} and {@code evaluate}, as a user runs them. */
@Timeout(300)
class SamplingCommandsTest {
  private static final String ROADS =
      "../examples/roads.csv --source Depot --sink Harbour --two-way --problem ";

  @TempDir Path folder;

  private static Fixtures.Run run(String command) {
    return Fixtures.run((Object[]) command.split(" "));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void aSampledResultHasItsFieldsAndItsPlanEvaluatesToTheSame() throws IOException {
    String input = ROADS + "deadline-path --evaluation-samples 3000 --seed 4 --json -";
    Fixtures.Run run =
        run("saa " + input + " --samples 200 --replications 4 --value-of-information");
    JsonNode result = run.json();
    assertThat(result.get("status").asText()).isEqualTo("estimated");
    assertThat(result.get("gapUpperLimit").asDouble()).isGreaterThan(result.get("gap").asDouble());
    assertThat(result.get("replications")).hasSize(4);
    assertThat(result.at("/route/0").asText()).isEqualTo("Depot");
    assertThat(run.err()).contains("Replication 4", "Gap limit", "Route         Depot > ", "EVPI");

    String stored = "src/test/resources/formats/v1/saa-result.json";
    JsonNode old = Fixtures.parse(Files.readString(Path.of(stored)));
    for (String part :
        List.of("", "/distribution", "/valueOfInformation", "/sampling", "/replications/0")) {
      old.at(part)
          .properties()
          .forEach(
              field ->
                  assertThat(result.at(part).path(field.getKey()).getNodeType())
                      .as(field.getKey())
                      .isEqualTo(field.getValue().getNodeType()));
    }
    JsonNode again = run("evaluate " + input + " --solution " + stored).json();
    assertThat(again.get("objective").asDouble())
        .isCloseTo(old.get("objective").asDouble(), within(1e-9));
    assertThat(again.get("route")).isEqualTo(old.get("route"));
  }

  @Test
  void aSmallModelIsEvaluatedExactlyFromAResultOrATable() throws IOException {
    String result = file("result.json", run("solve " + Fixtures.DEPOTS + " --json -").out());
    List<String> leased =
        Fixtures.parse(Files.readString(Path.of(result))).get("firstStage").properties().stream()
            .map(Map.Entry::getKey)
            .toList();
    String rows = leased.stream().map(name -> name + ";1,0\r\n").collect(Collectors.joining());
    for (String plan :
        List.of(result, file("plan.csv", "Name;Value\r\n" + rows), file("bare.csv", rows))) {
      JsonNode answer = run("evaluate " + Fixtures.DEPOTS + " --json - --solution " + plan).json();
      assertThat(answer.get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-9));
      assertThat(answer.get("objectiveStandardError").asDouble()).isZero();
      assertThat(answer.at("/distribution/scenarios").asInt()).isEqualTo(9);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.DEPOTS,
        Fixtures.WAREHOUSES,
        Fixtures.BORDER,
        ROADS + "failure-path",
        "../examples/roads.csv --problem deadline-tour"
      })
  void everyKindOfInputIsSampledAndTakesCvar(String input) {
    String options = " --json - --cvar-level 0.8 --cvar-weight 0.5 --value-of-information";
    JsonNode sampled =
        run("saa "
                + input
                + options
                + " --samples 60 --replications 6 --sampling latin-hypercube --evaluation-samples 5000")
            .json();
    double objective = sampled.get("objective").asDouble();
    assertThat(sampled.get("status").asText()).isEqualTo("estimated");
    assertThat(objective)
        .isCloseTo(
            (sampled.at("/distribution/mean").asDouble()
                    + sampled.at("/distribution/cvar").asDouble())
                / 2,
            within(0.01 * objective));
    assertThat(sampled.get("bound").asDouble()).isCloseTo(objective, within(0.1 * objective));
    assertThat(sampled.at("/valueOfInformation/evpi").asDouble(-1)).isNotNegative();
    if (!input.contains("failure-path")) {
      double optimum = run("solve " + input + options).json().get("objective").asDouble();
      assertThat(objective)
          .isBetween(
              optimum * (1 - 1e-4) - 4 * sampled.get("objectiveStandardError").asDouble(),
              1.1 * optimum);
    }
  }

  @Test
  void badPlansAndOptionsAreRefusedWithTheCause() throws IOException {
    String tour = "../examples/roads.csv --problem deadline-tour";
    String loops =
        "x_Depot_Mill,1\nx_Mill_Quarry,1\nx_Depot_Quarry,1\nx_Bridge_Market,1\nx_Market_Farm,1\nx_Farm_Harbour,1\nx_Church_Harbour,1\nx_Bridge_Church,1";
    Map.of(
            "evaluate " + tour + " --solution " + file("a.csv", "name,value\nx_Mars,1"),
            "a.csv, line 2: 'x_Mars' is not",
            "evaluate " + tour + " --solution " + file("b.csv", "x_Depot_Mill,1"),
            "the constraint 'degree_Depot' at 1.0",
            "evaluate " + tour + " --solution " + file("c.csv", loops),
            "closes after 3 of 8 places",
            "evaluate " + tour + " --solution " + file("d.json", "{\n\"firstStage\": }"),
            "d.json, line 2: not JSON",
            "saa " + tour + " --method extensive",
            "its constraints are too many to write out",
            "saa " + tour + " --source Depot",
            "--source is for --problem deadline-path",
            "saa ../examples/roads.csv",
            "choose one with --problem",
            "saa " + Fixtures.DEPOTS + " --sampling sobol",
            "latin-hypercube",
            "solve " + Fixtures.DEPOTS + " --cvar-level 1",
            "--cvar-level takes a number from 0 to 0.9999",
            "export " + tour + " --out " + folder.resolve("tour"),
            "cannot be written as SMPS")
        .forEach(
            (command, message) -> {
              Fixtures.Run run = run(command);
              assertThat(run.status()).as(command).isEqualTo(2);
              assertThat(run.err()).contains(message);
            });
  }

  @Test
  void aContinuousSmpsDistributionIsSampled() throws IOException {
    file(
        "m.cor",
        "NAME m\nROWS\n N COST\n G NEED\nCOLUMNS\n X COST 1 NEED 1\n Y COST 2 NEED 1\nRHS\n RHS NEED 0\nENDATA\n");
    file("m.tim", "TIME m\nPERIODS\n X COST ONE\n Y NEED TWO\nENDATA\n");
    String input = file("m.sto", "STOCH m\nINDEP NORMAL\n RHS NEED 100 TWO 400\nENDATA\n");
    JsonNode result = run("saa " + input + " --sampling latin-hypercube --json -").json();
    // The best X is the median, and the shortfall then averages the deviation over the root of 2
    // pi.
    assertThat(result.at("/firstStage/X").asDouble()).isCloseTo(100, within(1.0));
    assertThat(result.get("objective").asDouble())
        .isCloseTo(100 + 2 * 20 / Math.sqrt(2 * Math.PI), within(0.03));
  }
}
