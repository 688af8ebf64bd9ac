package dev.recourse.stochastic.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  private static final CsvTable.Field NAME = CsvTable.Field.of("name");
  private static final CsvTable.Field SHARE = CsvTable.Field.of("share", "marketshare");

  private static String read(String text) {
    return CsvTable.read(new InputFile("t.csv", text.getBytes(StandardCharsets.UTF_8)), NAME, SHARE)
        .orElseThrow()
        .rows()
        .stream()
        .map(row -> row.text(NAME) + "=" + row.number(SHARE, 0, 5000))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,share\nÅ b,0.125\nc,2\n",
        "\uFEFFName , Market Share (all)\r\n\"Å b\" , 12.5%\r\n,\r\nc,2,,",
        "Shares by name\n\nname;share\rÅ b;0,125\rc;2",
        "share\tname\tnote\n1.25e-1\tÅ b\t\"two\nlines\"\n2\tc\n",
        "sep=,\nname,share\nÅ b,\"0,125\"\nc,2"
      })
  void aFileAsPeopleSaveItReadsLikeACleanOne(String text) {
    assertThat(read(text)).isEqualTo("Å b=0.125 c=2.0");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            "name,share\n\"a\nb\",1\n\nc,x", "line 5: expected the share, a number, and found 'x'"),
        Arguments.of("name,share\na,0,5", "line 2: this row has 3 cells"),
        Arguments.of(
            "name,share\na,\"1,250\"", "line 2: the share '1,250' may have a thousands separator"),
        Arguments.of(
            "name;share\na;0,5\nb;1.250",
            "line 3: the share '1.250' may have a thousands separator"),
        Arguments.of("name,share\na,1\n\"b,2\nc,3", "line 3: a quotation mark"),
        Arguments.of("name,share,Share\na,1,2", "line 1: two columns"),
        Arguments.of("name,share\n,1", "line 2: the column 'name' is empty"),
        Arguments.of("name,share\na,1e999", "line 2: the share must be from 0 to 5000"));
  }

  @ParameterizedTest
  @MethodSource
  void faults(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.csv, " + message);
  }
}
