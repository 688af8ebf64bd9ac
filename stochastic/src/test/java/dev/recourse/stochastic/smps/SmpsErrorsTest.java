package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.smps.Smps.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.recourse.stochastic.input.BadInput;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SmpsErrorsTest {
  static Stream<Arguments> namesFileLineAndCause() {
    return Stream.of(
        arguments("m.cor, line 5", "row type", PLAIN.with(" G  NEED", " Q  NEED")),
        arguments("m.cor, line 6", "'NEED' is declared twice", PLAIN.with(" L  ROOM", " L  NEED")),
        arguments(
            "m.cor, line 10", "did you mean 'ROOM'", PLAIN.with("ROOM      -9", "room      -9")),
        arguments("m.cor, line 10", "decimal point", PLAIN.with("-9", "-9,5")),
        arguments("m.cor, line 10", "found 'NaN'", PLAIN.with("-9", "NaN")),
        arguments("m.cor, line 10", "too large", PLAIN.with("-9", "1e16")),
        arguments("m.cor, line 10", "second entry", PLAIN.with("ROOM      -9", "COST      -9")),
        arguments(
            "m.cor, line 16", "infinite right side", PLAIN.with("NEED      4", "NEED      1e30")),
        arguments("m.cor, line 17", "another value", PLAIN.with("BOUNDS", " RHS NEED 5\nBOUNDS")),
        arguments("m.cor, line 17", "QUADOBJ", PLAIN.with("BOUNDS", "QUADOBJ")),
        arguments("m.cor, line 19", "bound type", PLAIN.with("UP BND       Z", "SC BND       Z")),
        arguments("m.cor, line 19", "and a value", PLAIN.with("Z         20", "Z")),
        arguments("m.cor, line 19", "without ENDATA", PLAIN.with("20\nENDATA\n", "2")),
        arguments("m.cor", "empty", new Smps("", PLAIN.time(), PLAIN.stoch())),
        arguments(
            "m.tim, line 4",
            "no column 'W'",
            PLAIN.with("Y         NEED     ", "W         NEED     ")),
        arguments(
            "m.tim, line 5",
            "third stage",
            PLAIN.with("TWO\nENDATA", "TWO\n Z ROOM THREE\nENDATA")),
        arguments(
            "m.tim, line 4",
            "second-stage column 'Y'",
            PLAIN.with("Y         ROOM", "Y         BUDGET")),
        arguments("m.sto, line 4", "no row 'DEMAND'", PLAIN.with("NEED      2", "DEMAND    2")),
        arguments(
            "m.sto, line 7",
            "no column 'ZZ'",
            PLAIN.with("Z         COST      6", "ZZ        COST      6")),
        arguments("m.sto, line 3", "sum to 0.5,", PLAIN.with("0.75", "0.25")),
        arguments("m.sto, line 3", "negative", PLAIN.with("0.25", "-0.25")),
        arguments("m.sto, line 5", "parent 'MID'", PLAIN.with("HIGH      ROOT", "HIGH      MID ")),
        arguments(
            "m.sto, line 7",
            "first stage",
            PLAIN.with("Z         COST      6", "X         COST      6")),
        arguments(
            "m.sto, line 7",
            "another value",
            PLAIN.with("Z         COST      6", "RHS       NEED      6")),
        arguments("m.sto, line 3", "an SC line", PLAIN.withSections("SCENARIOS\n RHS NEED 1")),
        arguments("m.sto, line 2", "chance constraints", PLAIN.withSections("CHANCE\n G NEED 0.9")),
        arguments("m.sto, line 2", "'POISSON'", PLAIN.withSections("INDEP POISSON\n RHS NEED 1 2")),
        arguments("m.sto, line 2", "'MVNORMAL'", PLAIN.withSections("BLOCKS MVNORMAL\n BL B TWO")),
        arguments("m.sto, line 3", "variance", PLAIN.withSections("INDEP NORMAL\n RHS NEED 1 -2")),
        arguments("m.sto, line 3", "first stage", PLAIN.withSections("INDEP BETA\n X COST 1 2")),
        arguments(
            "m.sto, line 4",
            "already random",
            PLAIN.withSections("INDEP GAMMA\n RHS NEED 1 2\n RHS NEED 1 2")),
        arguments(
            "m.sto, line 6",
            "already random",
            PLAIN.withSections("INDEP\n RHS NEED 1 1\nBLOCKS\n BL B 1\n RHS NEED 2")));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource
  void namesFileLineAndCause(String place, String cause, Smps smps) {
    assertThatThrownBy(smps::read)
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void damagedFilesAreReadOrRefusedAndNeverCrash() {
    Random random = new Random(1);
    String[] words =
        "RHS RANGES SC BL INDEP BLOCKS UP FX X Z COST NEED 'MARKER' 1e30 -1 0 ROWS ' \n"
            .split(" ", -1);
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      Smps damaged =
          PLAIN.map(
              text -> {
                String[] fields = text.split(" +", -1);
                for (int edits = random.nextInt(4) - 1; edits > 0; edits--) {
                  int field = random.nextInt(fields.length);
                  fields[field] =
                      (random.nextBoolean() ? fields[field] + " " : "")
                          + (random.nextInt(4) == 0 ? "" : words[random.nextInt(words.length)]);
                }
                return String.join(" ", fields);
              });
      try {
        Smps.scenarios(damaged.read());
      } catch (BadInput e) {
        refused++;
        assertThat(e.getMessage()).matches("m\\.(cor|tim|sto), line \\d+: .+");
      }
    }
    assertThat(refused).isBetween(5000, 19_999);
  }
}
