package dev.recourse.problems.tsplib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsplibInstanceTest {
  private static final String POINTS = "NODE_COORD_SECTION|1 0 0|2 0.03 0.04|";
  private static final String HEAD = "DIMENSION: 2|EDGE_WEIGHT_TYPE: EXACT_2D|";

  private static InputFile file(String text) {
    return new InputFile("t.tsp", text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private static TsplibInstance read(String text) {
    return TsplibInstance.read(file(text), warning -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEAD + "COST_LIMIT: 9|" + POINTS + "DEPOT_SECTION|2|-1|EOF",
        HEAD + "COST_LIMIT: 9|" + POINTS + "DEPOT_SECTION|2|EOF",
        HEAD + "COST_LIMIT: 9|" + POINTS + "DEPOT_SECTION|2",
        HEAD + "DEPOT_SECTION|2|" + POINTS + "COST_LIMIT: 9",
        POINTS + "DEPOT_SECTION|2|COST_LIMIT: 9|" + HEAD + "EOF"
      })
  void takesKeywordsAnywhereAndListsThatAreLeftOpen(String text) {
    List<String> warnings = new ArrayList<>();
    TsplibInstance file = TsplibInstance.readWithPrizes(file(text), warnings::add);
    assertThat(file.prizes().depots()).containsExactly(1);
    assertThat(file.prizes().costLimit()).hasValue(9);
    assertThat(file.metric().plain().between(0, 1)).isCloseTo(0.05, within(1e-15));
    assertThat(warnings).isEmpty();
  }

  @Test
  void warnsOfWhatItDoesNotUse() {
    List<String> warnings = new ArrayList<>();
    TsplibInstance.readWithPrizes(
        file(HEAD + "CAPACITY: 5|" + POINTS + "TIME_WINDOW_SECTION|1 0 9|EOF|COST_LIMIT: 3"),
        warnings::add);
    assertThat(warnings)
        .containsExactly(
            "t.tsp, line 3: 'CAPACITY' is not used",
            "t.tsp, line 7: 'TIME_WINDOW_SECTION' is not used",
            "t.tsp, line 10: the text after EOF is ignored");
  }

  /** In doubles, 100 times 0.07 is just over 7, and 100 times 0.29 is just under 29. */
  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 0.03 0.042, 5",
    "EXACT_2D, 0.03 0.042, 5",
    "CEIL_2D, 0.03 0.042, 6",
    "CEIL_2D, 0 0.07, 7",
    "FLOOR_2D, 0 0.29, 29",
    "MAN_2D, 0.03 0.046, 8",
    "ATT, 0.3 0.4, 16",
    "GEO, 0 3, 33398"
  })
  void scalesBeforeItRounds(String type, String point, double distance) {
    TsplibInstance file =
        read("DIMENSION: 2|EDGE_WEIGHT_TYPE: " + type + "|NODE_COORD_SECTION|1 0 0|2 " + point);
    assertThat(file.metric().scaled().apply(100).between(0, 1)).isEqualTo(distance);
  }

  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX, 0 12 13 14|12 0 23 24|13 23 0 34|14 24 34 0",
    "UPPER_ROW, 12 13 14 23|24 34",
    "LOWER_COL, 12 13 14 23 24 34",
    "LOWER_ROW, 12|13 23|14 24 34",
    "UPPER_COL, 12 13 23 14 24 34",
    "UPPER_DIAG_ROW, 0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_COL, 0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_ROW, 0 12 0 13 23 0 14 24 34 0",
    "UPPER_DIAG_COL, 0 12 0 13 23 0 14 24 34 0"
  })
  void readsEveryMatrixFormat(String format, String numbers) {
    TsplibInstance file =
        read(
            "NAME:four|TYPE : TSP (of ours)|DIMENSION 4|EDGE_WEIGHT_TYPE: EXPLICIT|EDGE_WEIGHT_FORMAT :"
                + format
                + "|EDGE_WEIGHT_SECTION|"
                + numbers
                + "|DISPLAY_DATA_SECTION|1 0 0|2 0 1|3 1 0|4 1 1");
    for (int one = 1; one <= 4; one++) {
      for (int other = one + 1; other <= 4; other++) {
        assertThat(
                List.of(
                    file.metric().plain().between(one - 1, other - 1),
                    file.metric().plain().between(other - 1, one - 1)))
            .containsOnly(10.0 * one + other);
      }
    }
  }

  /** A degree on the equator is 111.3 km, and 1.30 is a degree and a half. */
  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 0 0, 3 4.2, 5",
    "CEIL_2D, 0 0, 3 4.2, 6",
    "MAN_2D, 0 0, -3 4.6, 8",
    "MAX_2D, 0 0, 3 -4.6, 5",
    "ATT, 0 0, 30 40, 16",
    "EUC_3D, 0 0 0, 2 3 6, 7",
    "MAN_3D, 0 0 0, 2 3 6, 11",
    "MAX_3D, 0 0 0, 2 3 6, 6",
    "GEO, 0 -1.30, 0 1.30, 334",
    "XRAY1, 5 0 0, 355 3 6, 1000",
    "XRAY2, 5 0 0, 355 3 6, 800"
  })
  void measuresEveryWeightType(String type, String one, String other, double distance) {
    TsplibInstance file =
        read(
            "DIMENSION: 2|edge_weight_type: "
                + type
                + "|NODE_COORD_SECTION :|7 "
                + one
                + "|3 "
                + other
                + "|FIXED_EDGES_SECTION|7 3|-1|EOF|rest");
    assertThat(file.metric().plain().between(0, 1)).isEqualTo(distance);
    assertThat(file.ids()).containsExactly("3", "7");
    assertThat(file.fixedEdges()).containsExactly(new TsplibInstance.FixedEdge(1, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DIMENSION: 1000000000; line 1: DIMENSION must be from 2 to 5000",
        "DIMENSON: 2|NODE_COORD_SECTION; line 2: the file has no DIMENSION, which 'NODE_COORD_SECTION' needs",
        "TYPE: ATSP; line 1: a file of TYPE ATSP",
        "DIMENSION: 2|EDGE_WEIGHT_TYPE: SPECIAL; line 2: EDGE_WEIGHT_TYPE must be one of",
        "DIMENSION: 3|EDGE_WEIGHT_TYPE: GEO|NODE_COORD_SECTION|1 0 0|2 0 1|EOF; line 6: expected the id of node 3 of 3",
        "DIMENSION: 2|EDGE_WEIGHT_TYPE: GEO|NODE_COORD_SECTION|1 0 0|2 0 1|3 1 1; line 6: expected a keyword",
        "DIMENSION: 2|EDGE_WEIGHT_TYPE: GEO|NODE_COORD_SECTION|1 0 0|1 0 1; line 5: node 1 is listed twice",
        "DIMENSION: 2|EDGE_WEIGHT_TYPE: GEO; line 2: the file ends before NODE_COORD_SECTION",
        "DIMENSION: 2|EDGE_WEIGHT_TYPE: EXPLICIT|EDGE_WEIGHT_FORMAT: FULL_MATRIX|EDGE_WEIGHT_SECTION|0 1|2 0; line 6: the distance between nodes 1 and 2 differs"
      })
  void namesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.tsp, " + message);
  }
}
