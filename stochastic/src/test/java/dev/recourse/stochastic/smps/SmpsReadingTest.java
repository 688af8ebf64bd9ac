package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.smps.Smps.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmpsReadingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final RandomEntry NEED = RandomEntry.rightSide(1);
  private static final RandomEntry ROOM = RandomEntry.rightSide(2);
  private static final RandomEntry COST_OF_Z = RandomEntry.ofColumn(RandomEntry.Kind.COST, 2);

  /** Returns "probability: values" for each scenario. */
  private static List<String> table(Smps smps, RandomEntry... entries) {
    return Smps.scenarios(smps.read()).stream()
        .map(s -> s.getKey() + ": " + Stream.of(entries).map(s.getValue()::valueOf).toList())
        .toList();
  }

  @Test
  void readsAPlainModel() {
    assertThat(PLAIN.read().core())
        .isEqualTo(
            new CoreModel(
                "PLAIN",
                Sense.MIN,
                0,
                List.of(
                    Variable.binary("X", 3),
                    Variable.nonNegative("Y", 1),
                    new Variable("Z", 5, 0, 20, false)),
                List.of(
                    Constraint.atMost("BUDGET", SparseVector.of(1), 1),
                    Constraint.atLeast("NEED", SparseVector.of(0, 1, 1), 4),
                    Constraint.atMost("ROOM", SparseVector.of(-9, 1), 0)),
                1,
                1));
    assertThat(table(PLAIN, NEED, COST_OF_Z))
        .containsExactly("0.25: [2.0, 5.0]", "0.75: [8.0, 6.0]");
  }

  static Stream<Smps> asPeopleWriteIt() {
    return Stream.of(
        PLAIN.with("\n", "\r\n"),
        PLAIN.with("\n", "\r"),
        PLAIN.with("\n", "\r\r\n"),
        PLAIN.with("\n", "  \n\n* a comment\n"),
        PLAIN.with("  ", " \u00A0"),
        PLAIN.map(text -> text.replaceAll(" +", "\t")),
        PLAIN.map(text -> text.indent(2)),
        PLAIN.map(text -> text.replaceAll("(?m)^ +", "")),
        PLAIN.map(text -> "\uFEFF" + text.strip() + "\u001A"),
        PLAIN.with("BOUNDS", " RHS NEED 4\nBOUNDS"),
        PLAIN.with("ROWS", "rows").with("ENDATA", "endata").with(" UP ", " up "),
        PLAIN.with("STOCH         PLAIN", "NAME OTHER").with("TIME          PLAIN\n", ""),
        PLAIN.with("IMPLICIT", "LP").with("DISCRETE", ""),
        PLAIN.with("X         BUDGET                   ONE", "X COST ONE"),
        PLAIN.with("ROOT ", "'ROOT' ").with("0.25           TWO", ".25 ONE 7 spare"),
        PLAIN.with("RHS       BUDGET", "BUDGET").with("RHS       NEED", "RIGHT NEED"),
        PLAIN.with("RHS       BUDGET", "Demand BUDGET").with("RHS       NEED", "DEMAND NEED"),
        PLAIN.with("RHS       NEED", "NEED").with(" BND ", " "),
        PLAIN.with("20", "+2.0D1").with("'MARKER'", "MARKER"),
        PLAIN.with("UP BND       X         1", "BV BND X"),
        PLAIN
            .with(" L  BUDGET", " N  NOTE\n L  BUDGET")
            .with("Y         ROOM      1", "Y ROOM 1 NOTE 7"),
        new Smps(
            PLAIN.core(),
            "TIME\nPERIODS EXPLICIT\n A\n B\nROWS\n BUDGET A\n NEED B\n ROOM B\nCOLUMNS\n X A\n Z B\n Y B\nENDATA",
            PLAIN.stoch()));
  }

  @ParameterizedTest(name = "variant {index}")
  @MethodSource
  void asPeopleWriteIt(Smps variant) {
    assertThat(Smps.scenarios(variant.read())).isEqualTo(Smps.scenarios(PLAIN.read()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "x-UTF-16LE-BOM"})
  void readsEachEncoding(String charset) {
    TwoStageModel model =
        PLAIN.with("NEED", "BESOÎN").input(Charset.forName(charset), false).read(warning -> {});
    assertThat(model.core().constraints().get(1).name()).isEqualTo("BESOÎN");
  }

  @Test
  void readsNamesWithSpacesInFixedFormat() {
    Smps spaced = PLAIN.with("NEED", "N ED").with(" Z  ", " Z 1");
    assertThat(spaced.read().core().variables().get(2).name()).isEqualTo("Z 1");
    assertThat(table(spaced, NEED, COST_OF_Z)).isEqualTo(table(PLAIN, NEED, COST_OF_Z));
  }

  @Test
  void independentEntriesMultiplyOutWithOrWithoutAStage() {
    Smps smps =
        PLAIN.withSections(
            "INDEP DISCRETE\n RHS NEED 1 TWO 0.5\n RHS NEED 2 TWO 0.5\n Z COST 7 0.25\n Z COST 8 0.75");
    assertThat(table(smps, NEED, COST_OF_Z))
        .containsExactly(
            "0.125: [1.0, 7.0]", "0.375: [1.0, 8.0]", "0.375: [2.0, 8.0]", "0.125: [2.0, 7.0]");
  }

  @Test
  void laterRealisationsOfABlockDifferFromTheFirst() {
    Smps smps =
        PLAIN.withSections(
            "BLOCKS DISCRETE\n BL B TWO 0.5\n RHS NEED 1 ROOM 2\n BL B TWO 0.25\n RHS ROOM 3\n BL B 0.25\n RHS NEED 4");
    assertThat(table(smps, NEED, ROOM))
        .containsExactly("0.5: [1.0, 2.0]", "0.25: [1.0, 3.0]", "0.25: [4.0, 2.0]");
  }

  @Test
  void aScenarioInheritsFromItsParent() {
    Smps smps =
        PLAIN.withSections(
            "SCENARIOS\n SC A ROOT 0.5\n RHS NEED 1\n SC B A 0.25\n RHS ROOM 3\n SC C ROOT 0.25");
    assertThat(table(smps, NEED, ROOM))
        .containsExactly("0.5: [1.0, 0.0]", "0.25: [1.0, 3.0]", "0.25: [4.0, 0.0]");
  }

  @Test
  void sectionsMixAndValuesMayBeAddedOrMultiplied() {
    Smps smps =
        PLAIN.withSections(
            "INDEP DISCRETE ADD\n RHS NEED 1 0.5\n RHS NEED 2 0.5\nBLOCKS\nSCENARIOS DISCRETE MULTIPLY\n SC A ROOT 1\n Z COST 3");
    assertThat(table(smps, NEED, COST_OF_Z))
        .containsExactly("0.5: [5.0, 15.0]", "0.5: [6.0, 15.0]");
    assertThat(table(PLAIN.withSections(""), NEED)).containsExactly("1.0: [4.0]");
  }

  @Test
  void anyNumberMayBeRandomEvenWhereTheCoreHasNone() {
    Smps smps =
        PLAIN.withSections(
            "SCENARIOS\n SC A ROOT 1\n X NEED 2\n Z ROOM 3\n FX BND Y 4\n UP Z 5\n RHS COST 6");
    assertThat(
            table(
                smps,
                RandomEntry.coefficient(1, 0),
                RandomEntry.coefficient(2, 2),
                RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, 1),
                RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, 1),
                RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, 2),
                RandomEntry.constant()))
        .containsExactly("1.0: [2.0, 3.0, 4.0, 4.0, 5.0, -6.0]");
  }

  @Test
  void firstStageDataThatAllScenariosShareGoIntoTheCore() {
    Smps smps =
        PLAIN.withSections(
            "SCENARIOS\n SC A ROOT 0.5 ONE\n X COST 7\n RHS NEED 1\n SC B A 0.5 TWO\n RHS NEED 2");
    assertThat(smps.read().core().variables().get(0).cost()).isEqualTo(7);
    assertThat(smps.read().distribution().entries()).containsExactly(NEED);
    assertThat(table(smps, NEED)).containsExactly("0.5: [1.0]", "0.5: [2.0]");
  }

  @ParameterizedTest
  @CsvSource({"G, 3, 4, 7", "G, -3, 4, 7", "L, 3, 1, 4", "E, 3, 4, 7", "E, -3, 1, 4"})
  void ranges(String type, String range, double lower, double upper) {
    Constraint row =
        PLAIN
            .with(" G  NEED", " " + type + " NEED")
            .with("BOUNDS", "RANGES\n R NEED " + range + "\nBOUNDS")
            .read()
            .core()
            .constraints()
            .get(1);
    assertThat(List.of(row.lowerAt(4), row.upperAt(4))).containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource({
    "LO BND Z -2, -2, Infinity, false",
    "FX BND Z 3, 3, 3, false",
    "FR BND Z, -Infinity, Infinity, false",
    "MI Z, -Infinity, Infinity, false",
    "PL BND Z 0, 0, Infinity, false",
    "UP BND Z 1e30, 0, Infinity, false",
    "UP BND Z -1, -Infinity, -1, false",
    "BV Z 1, 0, 1, true",
    "LI BND Z 2, 2, Infinity, true",
    "UI BND Z 7, 0, 7, true"
  })
  void bounds(String line, double lower, double upper, boolean integer) {
    assertThat(PLAIN.with("UP BND       Z         20", line).read().core().variables().get(2))
        .isEqualTo(new Variable("Z", 5, lower, upper, integer));
  }

  @Test
  void senseConstantAndAStageWithNoRows() {
    CoreModel core =
        PLAIN
            .with("ROWS", "OBJSENSE\n MAX\nROWS")
            .with("BOUNDS", " RHS COST 9 ROOM 1e30\nBOUNDS")
            .with("Y         NEED                     TWO", "Y BUDGET TWO")
            .read()
            .core();
    assertThat(core.sense()).isEqualTo(Sense.MAX);
    assertThat(core.constant()).isEqualTo(-9);
    assertThat(core.firstConstraints()).isZero();
    assertThat(core.constraints().get(2).rightSide()).isEqualTo(INFINITY);
  }

  @Test
  void warnsOfWhatItAssumes() {
    List<String> warnings = new ArrayList<>();
    TwoStageModel model =
        PLAIN
            .with(" UP BND       X         1\n", "")
            .with("0.75", "0.745")
            .with("BOUNDS", " OTHER NEED 1\nBOUNDS")
            .read(warnings);
    assertThat(warnings)
        .containsExactly(
            "m.cor, line 17: only the first RHS set is read, not 'OTHER'",
            "m.cor, line 9: integer columns with no bounds are read as binary (1, starting with 'X')",
            "m.sto, line 3: the probabilities of the scenarios sum to 0.995, and were rescaled to sum to 1");
    assertThat(model.distribution().apply(0, model.coreValues()))
        .isCloseTo(0.25 / 0.995, within(1e-15));
  }

  @Test
  void rescalesAnySumWhenAsked() {
    TwoStageModel model =
        PLAIN.with("0.75", "0.25").input(StandardCharsets.UTF_8, true).read(warning -> {});
    assertThat(model.distribution().apply(0, model.coreValues())).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL, RHS NEED 4 TWO 9, NORMAL, 4, 9, 0, 1",
    "UNIFORM ADD, RHS NEED -1 1, UNIFORM, -1, 1, 4, 1",
    "GAMMA MULTIPLY, Z COST 2 TWO 3, GAMMA, 2, 3, 0, 5",
    "BETA, UP BND Z 2 5, BETA, 2, 5, 0, 1",
    "lognorm, RHS COST 0 TWO 1, LOGNORM, 0, 1, 0, -1"
  })
  void readsAndWritesContinuousDistributions(
      String header,
      String line,
      ContinuousEntry.Law law,
      double first,
      double second,
      double offset,
      double factor) {
    TwoStageModel model =
        PLAIN.withSections("INDEP DISCRETE\n X COST 7 1\nINDEP " + header + "\n " + line).read();
    assertThat(model.distribution().continuous())
        .containsExactly(new ContinuousEntry(0, law, first, second, offset, factor));
    Distribution copy = Smps.of(model).read().distribution();
    assertThat(copy.continuous()).isEqualTo(model.distribution().continuous());
    assertThat(copy.entries()).isEqualTo(model.distribution().entries());
  }
}
