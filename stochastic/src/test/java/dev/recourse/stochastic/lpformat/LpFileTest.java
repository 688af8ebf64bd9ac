package dev.recourse.stochastic.lpformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts, a bar stands for the end of a line. */
class LpFileTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String SHOP =
      "Maximize| profit: 5 y - 3 x + z + 7|Subject To| cap: y - x <= 0| need: 2 y + z >= -4|"
          + "Bounds| x <= 10|Generals| x|Binaries| z|End|";

  private final List<String> warnings = new ArrayList<>();

  private CoreModel read(String text) {
    byte[] bytes = text.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    return LpFile.read(new InputFile("m.lp", bytes), warnings::add).core();
  }

  private static String shop(String old, String replacement) {
    assertThat(SHOP).contains(old);
    return SHOP.replace(old, replacement);
  }

  static Stream<String> readsEverySpellingAlike() {
    return Stream.of(
        SHOP,
        "\uFEFF" + SHOP.replace("|", " \r\n\r\n"),
        SHOP.replace("|", " \\ a remark: x <= 1|"),
        SHOP.replace("| ", "|"),
        SHOP.replace(" ", "\t"),
        SHOP.replace(" ", "\u00A0"),
        "   " + SHOP.replace("|", "|   ").strip(),
        SHOP.replace(" - ", " \u2212 ").replace("<=", "\u2264").replace(">=", "\u2265"),
        SHOP.replace("<=", "=<").replace(">=", ">"),
        "MAX profit:5y-3x+z+7|s.t. cap:y-x<=0 need:2y+z>=-4|BOUND x<=10|gen x|bin z|END",
        shop("Maximize", "maximise:").replace("Subject To", "such  that:"),
        shop("5 y - 3 x + z + 7", "|+3 + 0.5e1 * y|- 1 x|+ - 2. x + 1 z + 4"),
        shop("y - x <= 0", "y - x + 2|<=|+2"),
        shop("y - x <= 0", "0 >= y - x"),
        shop("y - x <= 0", "-inf <= y - x <= 0"),
        shop(" need:", "Lazy Constraints 2| need :"),
        shop(" need:", "Delayed Rows| need:"),
        shop("x <= 10", "10 >= x >= 0| y <= +Infinity| 0 <= z <= 1e30"),
        shop("End", "Semi-Continuous|SOS|End"));
  }

  @ParameterizedTest(name = "spelling {index}")
  @MethodSource
  void readsEverySpellingAlike(String text) {
    assertThat(read(text))
        .isEqualTo(
            new CoreModel(
                "",
                Sense.MAX,
                7,
                List.of(
                    Variable.nonNegative("y", 5),
                    new Variable("x", -3, 0, 10, true),
                    Variable.binary("z", 1)),
                List.of(
                    Constraint.atMost("cap", SparseVector.of(1, -1), 0),
                    Constraint.atLeast("need", SparseVector.of(2, 0, 1), -4)),
                3,
                2));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-5 <= x + 1 <= 10, -6, 9",
    "10 >= x >= -5, -5, 10",
    "2 <= x <= 2, 2, 2",
    "0.1 <= x <= 1e19, 0.1, 1e19",
    "1 <= x <= inf, 1, Infinity",
    "x >= -1e30, -Infinity, Infinity",
    ">= 3, 3, Infinity",
    "0 <= 4|x >= 1, -Infinity, 4"
  })
  void readsBothEndsOfARow(String row, double lower, double upper) {
    Constraint read = read("min| x|st| r: " + row + "|end").constraints().get(0);
    assertThat(read.lowerAt(read.rightSide())).isEqualTo(lower);
    assertThat(read.upperAt(read.rightSide())).isEqualTo(upper);
  }

  /** The layouts are those of PuLP, Pyomo and HiGHS, which let a variable have such a name. */
  @ParameterizedTest
  @ValueSource(strings = {"gen", "bin", "end", "bound", "min", "free", "sos", "e1", "x[a-1,b]"})
  void aVariableMayBeNamedLikeAKeyword(String name) {
    for (String layout :
        List.of(
            "Minimize|o: @ + y|Subject To|@: @ + y >= 1|Bounds| @ free|Generals|@|y|End",
            "min |o:|+1 @|+1 y|s.t.|c:|+1 @|>= 1|bounds|  -inf <= @|general|  y|  @|end",
            "min| o: +1 @ +1 y|st| c: +1 @ >= +1|bounds| @ free|bin|gen| y| @|semi|end")) {
      assertThat(read(layout.replace("@", name)).variables())
          .as(layout)
          .containsExactly(
              new Variable(name, 1, -INFINITY, INFINITY, true),
              new Variable("y", 1, 0, INFINITY, true));
    }
  }

  @Test
  void aHyphenIsPartOfANameOnlyWhereTheWriterSpacesItsOperators() {
    String text = "Minimize|  2 north-east + 3|Subject To|End";
    assertThat(read(text).variables()).extracting(Variable::name).containsExactly("north", "east");
    CoreModel fromGurobi = read("\\ Model farm|\\ LP format - for model browsing.|" + text);
    assertThat(fromGurobi.variables()).containsExactly(Variable.nonNegative("north-east", 2));
    assertThat(fromGurobi.name()).isEqualTo("farm");
  }

  @Test
  void aBinaryVariableKeepsABoundThatFixesIt() {
    assertThat(read(shop("x <= 10", "z = 1")).variables().get(2))
        .isEqualTo(new Variable("z", 1, 1, 1, true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "Generals| x # Generals| xx # line 9: variables that are in no # 'xx'); did you mean 'x'?",
        "x <= 10 # x <= -1 # line 7: variables with a negative upper bound # infeasible",
        "x <= 10 # z <= 5 # line 11: the bounds of binary variables # 'z'",
        "Generals| x # Integers| y # line 9: variables under Integers # 'y'",
        "Bounds # User Cuts| cut: x <= 1|Bounds # line 7: user cuts # 'cut'",
        "End # End|x <= 1 # line 13: the text after End # ignored"
      })
  void warnsOfWhatItAssumesOrIgnores(String old, String replacement, String start, String part) {
    assertThat(read(shop(old, replacement)).constraints()).hasSize(2);
    assertThat(warnings).singleElement().asString().startsWith("m.lp, " + start).contains(part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "+ 7 # + [ x ^ 2 ] / 2 # 2 # quadratic terms",
        "y - x <= 0 # y - x * z <= 0 # 4 # quadratic terms",
        "y - x <= 0 # y^2 <= 0 # 4 # quadratic terms",
        "y - x <= 0 # z = 1 -> y <= 0 # 4 # indicator constraints",
        "y - x <= 0 # z=1 <-> y <= 0 # 4 # indicator constraints",
        "y - x <= 0 # S1:: x:1 y:2 # 4 # special ordered sets",
        "y - x <= 0 # 1 x + 2 y = S2 # 4 # special ordered sets",
        "End # SOS| s: S1:: x:1 y:2|End # 12 # special ordered sets",
        "End # Semi-Continuous| y|End # 12 # semi-continuous variables",
        "End # Semi Integer| y|End # 12 # semi-integer variables",
        "End # General Constraints| g: y = ABS ( x )|End # 12 # general constraints",
        "End # PWLObj| y: (1, 1) (2, 4)|End # 12 # piecewise-linear",
        "Maximize # Maximize multi-objectives # 1 # several objectives",
        "Maximize # max: 3 x; # 1 # lp_solve",
        "|End| # | # 11 # without End",
        "Maximize # Maximum profit is # 1 # expected +, - or Subject To",
        "Bounds # Bonuds # 6 # did you mean 'bounds'?",
        "y - x <= 0 # y <= x # 4 # all variables on the left",
        "y - x <= 0 # y <= 3 x # 4 # the end of the line",
        "y - x <= 0 # y <= 3 + 1 # 4 # the end of the line",
        "y - x <= 0 # y <= 1,5 # 4 # one decimal point",
        "y - x <= 0 # y x <= 0 # 4 # expected +, -",
        "y - x <= 0 # 2 (y - x) <= 0 # 4 # no parentheses",
        "y - x <= 0 # 2(y-x) <= 0 # 4 # no parentheses",
        "y - x <= 0 # y * 2 <= 0 # 4 # coefficient of 'y' before it",
        "y - x <= 0 # 1e15 y <= 0 # 4 # too large",
        "y - x <= 0 # y = inf # 4 # infinite right side",
        "y - x <= 0 # 3 <= y <= 2 # 4 # above its upper end",
        "y - x <= 0 # 3 <= y >= 2 # 4 # both sides",
        "x <= 10 # x >= inf # 7 # wrong direction",
        "x <= 10 # x + y <= 10 # 7 # expected a bound"
      })
  void namesTheLineAndTheCause(String old, String replacement, int line, String cause) {
    assertThatThrownBy(() -> read(shop(old, replacement)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("m.lp, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() {
    for (int length = 0; length < SHOP.length() - 1; length++) {
      String start = SHOP.substring(0, length);
      assertThatThrownBy(() -> read(start)).as(start).isInstanceOf(BadInput.class);
    }
  }

  @Test
  void damagedFilesAreReadOrRefusedAndNeverCrash() {
    Random random = new Random(1);
    String[] words = "| + - <= >= = : x y 1e30 -inf 0 free [ * \\ End st bin ( . e".split(" ", -1);
    int refused = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      StringBuilder text = new StringBuilder(SHOP);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), words[random.nextInt(words.length)]);
      }
      try {
        assertThat(read(text.toString()).constraints()).noneMatch(c -> Double.isNaN(c.rightSide()));
      } catch (BadInput e) {
        refused++;
        assertThat(e.getMessage()).matches("m\\.lp, line \\d+: .+");
      }
    }
    assertThat(refused).isBetween(2000, 9000);
  }
}
