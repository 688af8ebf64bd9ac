package dev.recourse.stochastic.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.stochastic.model.TwoStageModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines that come when two scenarios have set the order of the entries. */
class EntryOrderTest {
  private static TwoStageModel withThirdScenario(String lines) {
    String entries = " RHS NEED 1 COST 2\n Z COST 3\n Y NEED 4\n";
    return Smps.PLAIN
        .withSections(
            "SCENARIOS\n SC A ROOT 0.25 TWO\n%s SC B ROOT 0.25 TWO\n%s SC C ROOT 0.5 TWO\n%s"
                .formatted(entries, entries, lines.replace('/', '\n')))
        .read();
  }

  private static double[] thirdScenario(String lines) {
    TwoStageModel model = withThirdScenario(lines);
    double[] values = model.coreValues();
    model.distribution().apply(2, values);
    return values;
  }

  @ParameterizedTest
  @CsvSource({
    "RHS NEED 5 COST 6/Z COST 7/Y NEED 8",
    "RHS NEED 5/RHS COST 6/Z COST 0.7D1/Y NEED 8",
    "Y NEED 8/Z COST 7/RHS COST 6 NEED 5",
    "NEED 5 COST 6/Z COST 7/Y NEED 8"
  })
  void anyOrderGivesTheSameValues(String lines) {
    assertThat(thirdScenario(lines)).containsExactly(5, -6, 7, 8);
  }

  @Test
  void anEntryThatIsLeftOutKeepsTheValueOfTheCore() {
    assertThat(thirdScenario("RHS NEED 5/Y NEED 8")).containsExactly(5, 0, 5, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "RHS NEED x | line 12: expected a number",
        "RHS NEED 5 COST 1e16 | line 12: the number 1.0E16 is too large",
        "RHS NEED 1e30 | line 12: the row 'NEED' cannot have an infinite right side",
        "RHS NEED 5 COST | line 12: expected a column or RHS",
        "RHS NEED 5 COST 6/Z COST 7/Y NEED 8/RHS NEED 9 | line 15: this entry already has"
      })
  void anExpectedEntryIsCheckedLikeAnyOther(String lines, String message) {
    assertThatThrownBy(() -> withThirdScenario(lines)).hasMessageContaining(message);
  }
}
