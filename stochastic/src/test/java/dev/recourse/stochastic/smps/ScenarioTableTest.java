package dev.recourse.stochastic.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.TwoStageModel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, a bar stands for the end of a line. */
class ScenarioTableTest {
  private static final String MODEL =
      "min| cost: 9 open_a + make|st| c_l_demand_: make >= 5| room: make - 50 open_a <= 0|end";

  private final List<String> warnings = new ArrayList<>();

  private static InputFile file(String name, String text) {
    return new InputFile(name, text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private TwoStageModel read(String model, String firstStage, String table) {
    return MpsFamily.input(
            file("m.lp", model), firstStage, Optional.of(file("t.csv", table)), false)
        .read(warnings::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "open_* # scenario,demand|a,1 # did you mean 'c_l_demand_'?",
        "open_* # demand|1|2 # did you mean 'c_l_demand_'?",
        "open_* # room,mkae:room|1,2 # did you mean 'make'?",
        "open_* # room,make:cots|1,2 # did you mean 'cost'?",
        "open_* # room,probabilty|1,1 # did you mean 'probability'?",
        "open_* # room,make|1,2 # the cost of that variable is 'make:cost'",
        "opne_* # room|1 # did you mean 'open_*'?",
        "Open(a) # room|1 # did you mean 'open_a'?",
        "build_* # room|1 # the first is 'open_a'"
      })
  void suggestsTheNearestNames(String firstStage, String table, String hint) {
    assertThatThrownBy(() -> read(MODEL, firstStage, table))
        .isInstanceOf(BadInput.class)
        .hasMessageEndingWith(hint);
  }

  @Test
  void warnsOfAColumnWhoseSignIsOppositeThroughout() {
    read(MODEL, "open_*", "open_a:room,c_l_demand_,room,make:cost|40,-1,-2,0|0,6,-3,0");
    assertThat(warnings)
        .containsExactly(
            "t.csv, line 1: the column 'open_a:room' is never negative, and the model has -50 there; check its sign");
  }

  @Test
  void rowsWithoutANameOfTheirOwnGetOne() {
    String model = "min| x + y|st| y >= 1| c1: y >= 2| r: y >= 3| r: y >= 4| y >= 5|end";
    assertThat(read(model, "x", "c5,y:obj|6,2").realised(0).constraints())
        .extracting(Constraint::name, Constraint::rightSide)
        .map(Object::toString)
        .containsExactly(
            "(\"c1_\", 1.0)", "(\"c1\", 2.0)", "(\"r\", 3.0)", "(\"r#4\", 4.0)", "(\"c5\", 6.0)");
    assertThat(warnings).singleElement().asString().contains("repeat an earlier row's name");
    assertThatThrownBy(() -> read(model, "x", "r|6")).hasMessageContaining("several rows");
  }
}
