package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.smps.Smps.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the writers of MPS add to the format. In the texts, a bar stands for the end of a line. */
class MpsDialectsTest {
  private final List<String> warnings = new ArrayList<>();

  private static Smps core(String old, String replacement) {
    assertThat(PLAIN.core()).contains(old);
    return new Smps(
        PLAIN.core().replace(old, replacement.replace('|', '\n')), PLAIN.time(), PLAIN.stoch());
  }

  static Stream<Smps> meansThePlainModel() {
    return Stream.of(
        PLAIN.with("    RHS       ", "    *RHS*     "),
        PLAIN.with("    M1 ", "    *M "),
        PLAIN.with("\n", "\n   * step 2\n  ** a remark\n\t*RHS NEED is random\n"),
        core("ROOM      -9", "ROOM      -9   $ empty 1"),
        core("NEED      4", "NEED      4 $the last one"),
        core(" L  ROOM", " L  ROOM $ in square metres|$ a whole line"),
        core("Z         20", "Z         20 $ at most"),
        core(" L  ROOM", "LAZYCONS| L  ROOM"),
        core(" L  ROOM", "LAZYCONS| L2 ROOM"),
        core(" L  ROOM", "DELAYEDROWS| L  ROOM"),
        core("BOUNDS", "OBJNAME| COST|BOUNDS"),
        core("ENDATA", "SOS|QUADOBJ|ENDATA"),
        core("NAME ", "*SENSE:Minimize|NAME "));
  }

  @ParameterizedTest(name = "variant {index}")
  @MethodSource
  void meansThePlainModel(Smps variant) {
    assertThat(Smps.scenarios(variant.read(warnings))).isEqualTo(Smps.scenarios(PLAIN.read()));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "NAME, *SENSE:Maximize|NAME",
    "NAME, OBJSENSE| MAX|NAME",
    "ROWS, OBJSENSE MAXIMIZE|ROWS",
    "COLUMNS, OBJSEN| MAX|COLUMNS",
    "ENDATA, OBJSENSE|MAX|ENDATA"
  })
  void findsTheSenseInAnyPlace(String old, String replacement) {
    assertThat(core(old, replacement).read().core().sense()).isEqualTo(Sense.MAX);
  }

  @Test
  void anOptionOverridesTheFilesSenseWithAWarning() {
    TwoStageModel model =
        CoreFile.withSense(
                core("ROWS", "OBJSENSE MAX|ROWS").input(StandardCharsets.UTF_8, false), Sense.MIN)
            .read(warnings::add);
    assertThat(Smps.scenarios(model)).isEqualTo(Smps.scenarios(PLAIN.read()));
    assertThat(warnings)
        .containsExactly("m.cor: it says to maximize, and --minimize overrides that");
  }

  @ParameterizedTest
  @CsvSource({"' Y ', ' *Y', *Y", "' Y ', ' $Y', $Y", "' Y ', ' SOS', SOS"})
  void aColumnMayLookLikeACommentOrASection(String old, String replacement, String name) {
    assertThat(PLAIN.with(old, replacement).read().core().variables().get(1))
        .isEqualTo(Variable.nonNegative(name, 1));
  }

  @Test
  void aRowMayStartWithADollar() {
    assertThat(PLAIN.with("NEED", "$EED").read().core().constraints().get(1).terms())
        .isEqualTo(PLAIN.read().core().constraints().get(1).terms());
  }

  @Test
  void aColumnMayAppearOnlyInBounds() {
    assertThat(core("ENDATA", " UP BND ZZ 3|ENDATA").read(warnings).core().variables())
        .endsWith(new Variable("ZZ", 0, 0, 3, false));
    assertThat(warnings)
        .containsExactly(
            "m.cor, line 20: columns that appear only in BOUNDS have no effect (1, starting with 'ZZ'); did you mean 'Z'?");
  }

  static Stream<Arguments> warnsOfWhatItIgnores() {
    return Stream.of(
        arguments(
            core("COLUMNS", "USERCUTS| G CUT|COLUMNS").with("BOUNDS", " RHS CUT 1\nBOUNDS"),
            "m.cor, line 8: user cuts"),
        arguments(core(" L  ROOM", " L  ROOM| N  NOTE"), "m.cor, line 7: N rows other than"),
        arguments(core("BOUNDS", "RANGES| R COST 1|BOUNDS"), "m.cor, line 3: the objective's"),
        arguments(core("ENDATA", "ENDATA|IMPORTANCES|X 2"), "m.cor, line 21: the text after"),
        arguments(
            core("NAME ", "*SENSE:Maximize|OBJSENSE MIN|NAME "),
            "m.cor, line 1: OBJSENSE overrides"),
        arguments(
            PLAIN.with("6\nENDATA", "6\nENDATA\n SC MORE ROOT 1 TWO"), "m.sto, line 9: the text"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void warnsOfWhatItIgnores(Smps variant, String warning) {
    assertThat(Smps.scenarios(variant.read(warnings))).isEqualTo(Smps.scenarios(PLAIN.read()));
    assertThat(warnings).singleElement().asString().startsWith(warning);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "ENDATA, QMATRIX| Y Y 2|ENDATA, 20, quadratic terms",
        "ENDATA, QCMATRIX ROOM| Y Y 2|ENDATA, 20, quadratic terms",
        "ENDATA, ENDATA|NAME Q|QUADOBJ| Y Y 2|ENDATA, 22, quadratic terms",
        "ENDATA, SOS| S1 SET| Y 1| Z 2|ENDATA, 20, special ordered sets",
        "'INTORG', 'SOSORG', 8, special ordered sets",
        "ENDATA, INDICATORS| IF ROOM X 1|ENDATA, 20, indicator constraints",
        "ENDATA, GENCONS| ABS G| Y| Z|ENDATA, 20, general constraints",
        "UP BND       Z, SC BND Z, 19, semi-continuous variables",
        "UP BND       Z, SI BND Z, 19, semi-integer variables",
        "N  COST, N COST 2 1 0 0, 3, several objectives",
        "ENDATA, ENDATA|OBJSENSE MAX, 21, OBJSENSE comes after ENDATA",
        "ROWS, OBJSENSE MAX|OBJSENSE MIN|ROWS, 3, both MIN and MAX",
        "UP BND       Z         20, UP BND 20, 19, no column 'BND'",
        "RHS       BUDGET, *RHS* BUGDET, 16, did you mean 'BUDGET'?",
        "BUDGET    1|    X, $BUDGET 1| X, 9, no row '$BUDGET'"
      })
  void refusesByName(String old, String replacement, int line, String cause) {
    assertThatThrownBy(core(old.replace('|', '\n'), replacement)::read)
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("m.cor, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void theCoreMayBeAnLpFile() {
    String lp =
        """
        \\Problem name: PLAIN
        min
         COST: 3 X + Y + 5 Z
        st
         BUDGET: X <= 1
         NEED: Y + Z >= 4
         ROOM: Y - 9 X <= 0
        bounds
         Z <= 20
        bin
         X
        end
        """;
    assertThat(Smps.scenarios(new Smps(lp, PLAIN.time(), PLAIN.stoch()).read(warnings)))
        .isEqualTo(Smps.scenarios(PLAIN.read()));
    assertThat(warnings).singleElement().asString().contains("order in which the LP file");
  }
}
