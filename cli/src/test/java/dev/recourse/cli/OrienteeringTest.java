package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class OrienteeringTest {
  private static final String SIGHTS = "../examples/sights.csv --budget 10";

  /** A 3 by 4 rectangle with the depot, node 2, at a corner, and one place far off. */
  private static final String PLACES =
      "NAME : box|TYPE : %s|DIMENSION : 5|EDGE_WEIGHT_TYPE : EUC_2D|NODE_COORD_SECTION|1 3 0|2 0 0|3 3 4|4 0 4|5 0 -20|";

  private static final String AMOUNTS = "|1 5|2 1|3 7|4 6|5 50|DEPOT_SECTION|2|-1|EOF";

  @TempDir Path folder;

  private static Fixtures.Run run(String words) {
    return Fixtures.run((Object[]) (words + " --json -").split(" "));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text.replace("|", "\r\n"));
  }

  private static void assertRoute(JsonNode result, double prize, int stops) {
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("objective").asDouble()).isCloseTo(prize, within(1e-9));
    assertThat(result.get("route")).hasSize(stops);
    assertThat(result.get("length").asDouble())
        .isLessThanOrEqualTo(result.get("budget").asDouble());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 19, 4",
    "--budget 13, 14, 3",
    "--budget 6, 6, 2",
    "--budget 5, 1, 1",
    "--budget 40, 51, 2",
    "--prizes 1, 4, 4",
    "--prizes 2, 242, 4",
    "--prizes 3, 60, 4",
    "--budget-share 1, 69, 5",
    "--budget-share 0.25, 14, 3",
    "--sink 3 --budget 7, 14, 3",
    "--source 5, 50, 1"
  })
  void oplibIsRecognisedAndOptionsChangeIt(String options, double prize, int stops)
      throws IOException {
    Path file = write(PLACES.formatted("OP|COST_LIMIT : 14") + "NODE_SCORE_SECTION" + AMOUNTS);
    assertRoute(run(("solve " + file + " " + options).strip()).json(), prize, stops);
  }

  @Test
  void theOtherFormatsAreRead() throws IOException {
    JsonNode vrp =
        run("solve "
                + write(PLACES.formatted("CVRP|CAPACITY : 9") + "DEMAND_SECTION" + AMOUNTS)
                + " --budget 14")
            .json();
    assertRoute(vrp, 19, 4);
    assertThat(vrp.at("/route/0").asInt()).isEqualTo(2);
    JsonNode open = run("solve " + write("7.5\t1|0 0 0|3 4 0|3 0 2.5|0 4 1|")).json();
    assertThat(open.get("route").toString()).isEqualTo("[1,3,2]");
    assertRoute(open, 2.5, 3);
    JsonNode globe =
        run("solve "
                + write(
                    "\ufeffTrip||Name;Lat;Lon;Score|Here;0;0;|\"Due; east\";0;1;1,5|Pole;90;0;9")
                + " --budget 300")
            .json();
    assertThat(globe.at("/route/1").asText()).isEqualTo("Due; east");
    assertThat(globe.get("length").asDouble()).isCloseTo(2 * 111.195, within(0.01));
    assertThat(run("solve " + write("4 1|0 0 0|3 4 0")).json().get("status").asText())
        .isEqualTo("infeasible");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "x,y,prize|0,0,0|1,1,-2 ! --budget 3 ! line 3: the prize must be from 0",
        "name,x,y,prize|a,0,0,0|a,1,1,2 ! --budget 3 ! line 3: the place 'a' is listed twice",
        "x,y|0,0|1,1 ! --budget 3 ! has no prizes",
        "x,y,prize|0,0,0 ! --problem orienteering ! has no budget",
        "x,y,prize|0,0,0 ! --budget 3 --sink 9 ! has no place '9'",
        "x,y,prize|0,0,0 ! --budget 3 --cuts comb ! is unknown",
        "x,y,prize|0,0,0 ! --budget 3 --deadline 1 ! --deadline is for",
        "x,y,prize|0,0,0 ! --budget 3 --method benders ! branch-and-cut can",
        "x,y,prize|0,0,0 ! --budget 3 --cvar-weight 1 ! needs something random",
        "9 2|0 0 0|1 1 0| ! --seed 1 ! line 1: only problems of one route",
        "9 1|0 0 0|1 1 0|2 2| ! --seed 1 ! line 4: the line ends before a prize"
      })
  void badInputIsNamed(String text, String options, String cause) throws IOException {
    Fixtures.Run run = run("solve " + write(text) + " " + options);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"III", "IV"})
  void aGeneratedInstanceHasOneOptimumWithAnyCutsAndThroughACheckpoint(String kind) {
    Path stem = folder.resolve("made");
    assertThat(
            Fixtures.run("generate", "orienteering", "--class", kind, "--places", 40, "--out", stem)
                .status())
        .isZero();
    String solve = "solve " + stem + ".oplib --gap 0 ";
    JsonNode usual = run(solve.strip()).json();
    assertThat(usual.get("route").size()).isBetween(10, 39);
    String saving = solve + "--cuts gsec,branch-cover --checkpoint " + folder.resolve("saved");
    assertThat(run(saving + " --node-limit 1").json().at("/statistics/cuts/branch-cover").asInt())
        .isOne();
    JsonNode resumed = run(saving).json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective")).isEqualTo(usual.get("objective"));
  }

  @Test
  void aRouteForCertainTimesIsWorthLessUnderDelaysThanOneMadeForThem() throws IOException {
    Path certain = write(run("solve " + SIGHTS).out());
    JsonNode evaluated = run("evaluate " + SIGHTS + " --solution " + certain).json();
    JsonNode sampled = run("saa " + SIGHTS + " --samples 200 --replications 3").json();
    assertThat(evaluated.get("route"))
        .isEqualTo(Fixtures.parse(Files.readString(certain)).get("route"));
    assertThat(sampled.get("objective").asDouble())
        .isGreaterThan(evaluated.get("objective").asDouble());
  }

  @Test
  void theServiceSolvesCertainTimesWithNoWorkerAndRandomOnesWithThem() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      JsonNode result = master.run("submit " + SIGHTS + " --wait --json -").json();
      assertThat(result.get("route")).isEqualTo(run("solve " + SIGHTS).json().get("route"));
      assertThat(master.metric("recourse_master_objective\\{slot=\"1\"}"))
          .isEqualTo(result.get("objective").asDouble());
      assertThat(master.metric("recourse_master_cuts_total\\{family=\"gsec\",slot=\"1\"}"))
          .isPositive();
      master.addWorker("one");
      String sizes = " --samples 50 --replications 2 --gap 0";
      assertThat(
              master
                  .run("submit " + SIGHTS + " --saa --wait --json -" + sizes)
                  .json()
                  .get("objective")
                  .asDouble())
          .isCloseTo(run("saa " + SIGHTS + sizes).json().get("objective").asDouble(), within(1e-6));
    }
  }

  @Test
  void aCheckpointOfVersionOneIsCarriedOn() throws IOException {
    Path samples = Path.of("src/test/resources/formats/v1");
    Path saved = Files.copy(samples.resolve("places-checkpoint.bin"), folder.resolve("saved"));
    String solve =
        "solve "
            + samples.resolve("places.oplib")
            + " --gap 0 --cuts gsec,logical,extended-cover,path,branch-cover";
    JsonNode resumed = run(solve + " --checkpoint " + saved).json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective").asDouble()).isEqualTo(1245);
    assertThat(resumed.at("/statistics/nodes").asInt()).isGreaterThan(40);
  }
}
