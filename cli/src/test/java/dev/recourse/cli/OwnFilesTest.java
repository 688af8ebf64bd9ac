package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A newsvendor pays 1 and sells at 3. With demands of 10, 20 and 30 at 50%, 30% and 20%, she orders
 * 20 and makes 25.
 */
class OwnFilesTest {
  private static final String MODEL =
      "NAME news|ROWS| N cost| L shelf| L stock| L daily_demand|COLUMNS| order cost 1 shelf 1| order stock -1| sell cost -3 stock 1| sell daily_demand 1|RHS| RHS shelf 100 daily_demand 5|ENDATA|";
  private static final String TABLE =
      "scenario,probability,daily_demand|=low,0.5,10|föhn,0.3,20|high,0.2,30|";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  private Path gzip(String name, byte[] bytes, int times) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (int time = 0; time < times; time++) {
        out.write(bytes);
      }
    }
    return folder.resolve(name);
  }

  private Fixtures.Run run(String command, Path table, Object... more) throws IOException {
    return Fixtures.run(
        Stream.concat(
                Stream.of(
                    command,
                    write("model.mps", MODEL),
                    "--first-stage",
                    "ord*",
                    "--scenario-table",
                    table,
                    "--json",
                    "-"),
                Stream.of(more))
            .toArray());
  }

  private static void assertOptimum(Fixtures.Run run, double optimum) {
    assertThat(run.json().get("status").asText()).isEqualTo("optimal");
    assertThat(run.json().get("objective").asDouble()).isCloseTo(optimum, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        TABLE + " ! -25",
        "Demand, May||Scenario;Probability (%);Daily Demand|a;50%;10,0|;;|b;30%;20|\"c; d\";20%;30 ! -25",
        "daily_demand,Remarks|10,as last year|10, ! -20",
        ",RHS:daily_demand|0,10|1,10|2,20|3,20 ! -25",
        "daily_demand,sell:cost|10,-2|10,-6 ! -30",
        "daily_demand,order:stock|10,-2|10,-2 ! -25"
      })
  void aTableGivesRightSidesCostsAndCoefficients(String table, double optimum) throws IOException {
    assertOptimum(run("solve", write("table.csv", table)), optimum);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, 10",
    "UTF-16LE, true, 13",
    "UTF-16BE, false, 10",
    "UTF-16LE, false, 10",
    "UTF-32LE, true, 10",
    "windows-1252, false, 13"
  })
  void encodingsAndLineEndsChangeNothing(String charset, boolean marked, int lineEnd)
      throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            (marked ? "\ufeff" : "") + TABLE.replace('|', (char) lineEnd),
            Charset.forName(charset));
    Path costs = folder.resolve("costs.csv");
    assertThat(
            run(
                    "evaluate",
                    table,
                    "--solution",
                    write("plan.csv", "name,value|order,20"),
                    "--scenario-csv",
                    costs)
                .json()
                .get("objective")
                .asDouble())
        .isCloseTo(-25, within(1e-9));
    assertThat(Files.readAllLines(costs))
        .containsExactly(
            "scenario,name,probability,status,value",
            "1,'=low,0.5,feasible,-10",
            "2,föhn,0.3,feasible,-40",
            "3,high,0.2,feasible,-40");
  }

  @Test
  void aGzippedModelIsReadAndABombIsNot() throws IOException {
    Path model = gzip("model.mps.gz", MODEL.replace('|', '\n').getBytes(StandardCharsets.UTF_8), 1);
    assertOptimum(
        Fixtures.run(
            "solve",
            model,
            "--first-stage",
            "order",
            "--scenario-table",
            write("table.csv", TABLE),
            "--json",
            "-"),
        -25);
    Fixtures.Run bomb = Fixtures.run("solve", gzip("bomb.mps.gz", new byte[1 << 20], 257));
    assertThat(bomb.status()).isEqualTo(2);
    assertThat(bomb.err()).contains("bomb.mps.gz (unpacked): larger than");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "shelf,daily_demand|100,10|50,20 ! not two-stage: the row 'shelf'",
        "order:cost|1|2 ! not two-stage: the cost of the first-stage variable 'order'",
        "scenario,demand|a,10 ! line 1: 'demand' is no ROW",
        "scenario,daily_demand|a,10|b,20|Total,30 ! line 4: this row is a total",
        "daily_demand,Daily Demand|1,2 ! two columns are headed",
        "scenario,daily_demand|a,10|b, ! line 3: the value of 'daily_demand' is missing",
        "daily_demand,prob|\"1,250\",1 ! line 2: the value of 'daily_demand' '1,250' may have a thousands",
        "daily_demand,probability|10,0.5|20,0.2 ! --normalize-probabilities"
      })
  void aBadTableIsRefusedByName(String table, String cause) throws IOException {
    Fixtures.Run run = run("solve", write("table.csv", table));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("table.csv", cause);
  }

  @Test
  void aWrittenPlanIsEvaluatedDecisionByDecision() throws IOException {
    Path table = write("table.csv", TABLE);
    Path plan = folder.resolve("plan.csv");
    Path decisions = folder.resolve("decisions.csv");
    assertOptimum(run("solve", table, "--plan-csv", plan), -25);
    assertThat(Files.readAllLines(plan)).containsExactly("name,value", "order,20");
    assertThat(run("evaluate", table, "--solution", plan, "--recourse-csv", decisions).status())
        .isZero();
    assertThat(Files.readAllLines(decisions))
        .containsExactly(
            "scenario,name,variable,value", "1,'=low,sell,10", "2,föhn,sell,20", "3,high,sell,20");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../examples/sights.csv --budget 10",
        "../examples/streets.csv --capacity 20",
        "../examples/bakery.mps --first-stage open_* --scenario-table ../examples/bakery.csv"
      })
  void aPlanAsCsvIsThePlanOfTheResult(String input) {
    Path csv = folder.resolve("plan.csv");
    Path json = folder.resolve("plan.json");
    assertThat(
            Fixtures.run(
                    (Object[])
                        ("solve " + input + " --plan-csv " + csv + " --json " + json).split(" "))
                .status())
        .isZero();
    assertThat(
            Stream.of(csv, json)
                .map(
                    plan ->
                        Fixtures.run(
                                (Object[])
                                    ("evaluate " + input + " --json - --solution " + plan)
                                        .split(" "))
                            .json()
                            .get("objective")
                            .doubleValue())
                .distinct())
        .hasSize(1);
  }

  @Test
  void aVastRowIsRefused() throws IOException {
    assertThat(run("solve", write("table.csv", "x" + ",".repeat(10_000_001))).err())
        .contains("table.csv", "at most 10,000,000 cells");
  }

  @Test
  void noOutputReplacesAnInputOrAnother() throws IOException {
    Path table = write("table.csv", TABLE);
    assertThat(run("solve", table, "--plan-csv", table).err()).contains("is an input");
    assertThat(table).content(StandardCharsets.UTF_8).startsWith("scenario,");
    assertThat(
            run(
                    "solve",
                    table,
                    "--plan-csv",
                    folder.resolve("out"),
                    "--report",
                    folder.resolve("out"))
                .err())
        .contains("is also the file of --report");
  }

  @Test
  void theCommandLineHelps() {
    assertThat(Fixtures.run("--version").out()).startsWith("recourse ");
    assertThat(Fixtures.run("completion").out())
        .contains("complete -F", "--scenario-table", "arc-routing");
    assertThat(Fixtures.run("solve", "--help").out())
        .contains("Examples:", "--first-stage 'open_*'");
    assertThat(Fixtures.run("solve", Fixtures.DEPOTS, "--reprot", "x").err()).contains("--report");
    assertThat(Fixtures.run("solve", Fixtures.DEPOTS, "--treads=2").err())
        .contains("Did you mean --threads?");
    assertThat(Fixtures.run("solv").err()).contains("Did you mean", "solve");
  }
}
