package dev.recourse.cli;

import static dev.recourse.cli.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Facility location and interdiction, and the choice of cuts, from the command line. */
class FamiliesTest {
  @TempDir Path folder;

  /** Runs a command whose words have no spaces, with @ for the test's folder. */
  private Fixtures.Run command(String words) {
    return run(Stream.of(words.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());
  }

  private double optimum(String arguments) {
    JsonNode result = command("solve " + arguments + " --gap 0 --json -").json();
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    return result.get("objective").asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {Fixtures.WAREHOUSES, Fixtures.BORDER})
  void anExampleIsRecognisedAndItsExportsHaveTheSameOptimum(String example) {
    double optimum = optimum(example);
    assertThat(command("inspect " + example).out()).containsPattern("Method +benders");
    assertThat(command("export " + example + " --out @copy").status()).isZero();
    assertThat(optimum("@copy")).isCloseTo(optimum, within(1e-6 * optimum));
    assertThat(optimum("@copy --method extensive")).isCloseTo(optimum, within(1e-6 * optimum));
  }

  @ParameterizedTest
  @CsvSource({
    "facility-location --facilities 6 --customers 8 --scenarios 9 --seed 4, @m.txt --scenarios 9 --seed 4",
    "interdiction --rows 3 --budget 2, @m-sensors.txt --arcs @m-arcs.txt --trips @m-trips.txt --budget 2"
  })
  void bothFormatsOfAGeneratedInstanceHoldTheSameModel(String kind, String input) {
    assertThat(command("generate " + kind + " --out @m").out()).contains("m.cor, .tim and .sto");
    assertThat(command("generate " + kind + " --out @m --format native").out())
        .contains("recourse solve");
    double optimum = optimum(input);
    assertThat(optimum("@m")).isCloseTo(optimum, within(1e-6 * optimum));
  }

  @ParameterizedTest
  @CsvSource({
    "none, benders",
    "auto, implied-bound",
    "gmi, gmi",
    "lift-and-project, lift-and-project",
    "projected-split, projected-split",
    "lagrangian, lagrangian"
  })
  void cutsAreCountedUnderTheirFamily(String choice, String family) {
    command(
        "generate facility-location --facilities 8 --customers 10 --scenarios 3 --capacity-ratio 2 --out @m");
    JsonNode result = command("solve @m --no-master-cuts --json - --strengthen " + choice).json();
    assertThat(result.at("/statistics/cuts").fieldNames())
        .toIterable()
        .contains(family)
        .doesNotContain("cover", "mir", "gomory");
  }

  @Test
  void aFamilyOfCutsThatCannotActIsReported() {
    assertThat(command("solve " + Fixtures.DEPOTS + " --strengthen gmi --method extensive").err())
        .contains("warning: --strengthen gmi has no effect");
  }

  @ParameterizedTest
  @CsvSource({
    "solve " + Fixtures.DEPOTS + " --strengthen more, --strengthen takes auto",
    "solve " + Fixtures.DEPOTS + " --scenarios 5, --scenarios is for --problem facility-location",
    "solve " + Fixtures.WAREHOUSES + " --budget 5, --budget is for --problem interdiction",
    "solve " + Fixtures.BORDER + " --sensor-factor 2, --sensor-factor takes a number from 0 to 1",
    "solve ../examples/border-sensors.txt, name that with --problem",
    "solve ../examples/border-sensors.txt --problem interdiction, needs --arcs",
    "solve @none.txt --arcs a --trips b --budget 1, none.txt: no such file",
    "generate interdiction --rows 0 --out @m, --rows takes a whole number from 1",
    "generate facility-location --format csv --out @m, smps or native"
  })
  void aBadOptionIsExplained(String words, String explanation) {
    Fixtures.Run run = command(words);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(explanation);
  }
}
