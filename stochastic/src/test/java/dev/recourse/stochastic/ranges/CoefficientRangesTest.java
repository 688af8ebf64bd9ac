package dev.recourse.stochastic.ranges;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.MpsFamily;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, a bar stands for the end of a line. */
class CoefficientRangesTest {
  private static final String MODEL =
      "min| cost: 9 z + 2 x + y|st| need: x + y >= 5| link: x - 50 z <= 0| top: y <= 7|"
          + "bounds| x <= 60|bin| z|end";

  private static InputFile file(String text) {
    return new InputFile("m", text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private static TwoStageModel model(String text, String table) {
    return MpsFamily.input(
            file(text), "z", Optional.of(file(table)).filter(unused -> !table.isEmpty()), false)
        .read(warning -> {});
  }

  private static List<String> warnings(String text, String table) {
    List<String> warnings = new ArrayList<>();
    CoefficientRanges.warn(model(text, table), warnings::add);
    return warnings;
  }

  @Test
  void sumsUpAnOrdinaryModelWithoutAWarning() {
    assertThat(CoefficientRanges.of(model(MODEL, "need|0.25|1200")).orElseThrow().summary())
        .isEqualTo("matrix 1 to 50, costs 1 to 9, bounds 60, right sides 0.25 to 1200");
    assertThat(warnings(MODEL.replace("50 z", "999999 z").replace("9 z + 2", "9e8 z + 2"), ""))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "50 z # 1e6 z # big M # the row 'link' (1e6 for 'z', beside 1)",
        "50 z # 1e12 z # big M # the row 'link' (1e12 for 'z', beside 1)",
        "top: y # top: 1e-5 y + 1e4 x # factor of 1e9 # row 'top' (from 1e-5 for 'y' to 10000 for 'x')",
        "top: y # top: 1e-9 y # factor of 1e9 # column 'y' (from 1e-9 for 'top' to 1 for 'need')",
        "2 x # 2.5e9 x # the costs range # from 1 for 'y' to 2.5e9 for 'x'",
        "x <= 60 # x <= 60| y <= 1e11 # the bounds range # from 60 for 'x' to 1e11 for 'y'",
        "x <= 60 # x <= 1e18 # the bounds reach # 1e18 for 'x'",
        "<= 7 # <= 1e-12 # the right sides range # from 1e-12 for 'top' to 5 for 'need'"
      })
  void namesTheWorstPlace(String old, String replacement, String fault, String place) {
    assertThat(warnings(MODEL.replace(old, replacement), ""))
        .singleElement()
        .asString()
        .contains(fault, place);
  }

  @Test
  void countsTheRowsAndNamesTheWorstThree() {
    String rows = " a: x - 1e7 z <= 0| b: x - 1e9 z <= 0| c: x - 1e6 z <= 0| d: x - 1e8 z <= 0|";
    assertThat(warnings(MODEL.replace("bounds", rows + "bounds"), ""))
        .singleElement()
        .asString()
        .contains(
            "4 rows, worst 'b' (1e9 for 'z', beside 1), 'd' (1e8 for 'z', beside 1), 'a' (1e7 for 'z', beside 1);");
  }

  @Test
  void judgesTheScenariosNumbersAndNotThoseThatTheyReplace() {
    assertThat(warnings(MODEL, "z:link|-50|-3e8")).singleElement().asString().contains("3e8");
    assertThat(warnings(MODEL.replace("50 z", "1e9 z"), "z:link|-40|-60")).isEmpty();
  }
}
