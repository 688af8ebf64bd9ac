package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A family and a method in {@code org.example} get all that the product's own have. */
@Timeout(240)
class ExtensionTest {
  private static TestService master;

  @TempDir Path folder;
  private Path days;

  @BeforeAll
  static void start() throws InterruptedException {
    master = new TestService(TestBroker.isolated(true));
    master.addWorker("far");
  }

  @AfterAll
  static void stop() {
    master.close();
  }

  @BeforeEach
  void generate() {
    assertThat(Fixtures.run("generate", "lockers", "--out", folder.resolve("days")).status())
        .isZero();
    days = folder.resolve("days.parcels");
  }

  /**
   * With 1 to 5 parcels and an overflow cost of 4, the fourth locker pays and the fifth does not.
   */
  private static void assertFourLockers(JsonNode result) {
    assertThat(result.get("objective").asDouble()).isCloseTo(4 + 4 * 0.2, within(1e-6));
    assertThat(result.at("/wall/doors").asInt()).isEqualTo(4);
  }

  private JsonNode resultOfForm(Object... parts) throws Exception {
    HttpResponse<String> response = TestService.send(master.form(parts));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
    String id = Fixtures.parse(response.body()).get("id").asText();
    master.awaitEnd(id);
    return master.get("/v1/jobs/" + id + "/result");
  }

  @Test
  void helpAndTheOpenApiFileListTheirOptions() throws Exception {
    for (String command : List.of("solve", "saa", "submit")) {
      assertThat(Fixtures.run(command, "--help").out().replaceAll("\\s+", " "))
          .contains(
              "a list of parcel counts",
              "--overflow-cost=COST lockers: What a parcel without a locker costs (default: 2).",
              "--stamps=N stamped: How many stamps each search gets (default: 1).");
    }
    assertThat(TestService.send(master.to("/openapi.yaml")).body())
        .contains(
            "overflow-cost: {\"type\":\"number\"", "stamps: {\"type\":\"integer\"", "from 1 to 99");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "submit --wait"})
  void theirFlagsWorkAndTheirPartsAreInEveryOutput(String command) throws IOException {
    Path page = folder.resolve("page.html");
    Path plan = folder.resolve("plan.csv");
    String words =
        "%s %s --overflow-cost 4 --method stamped --stamps 7 --gap 0 --json - --report %s --plan-csv %s"
            .formatted(command, days, page, plan);

    Fixtures.Run run =
        command.equals("solve") ? Fixtures.run((Object[]) words.split(" ")) : master.run(words);

    assertFourLockers(run.json());
    assertThat(run.json().get("stamps").asInt()).isEqualTo(7);
    assertThat(run.err()).containsPattern("Wall +4 <doors>").containsPattern("Stamps +7 in all");
    assertThat(Files.readString(page)).contains("4 &lt;doors&gt;", "7 in all", "<h2>Floor</h2>");
    assertThat(plan).hasContent("doors\n'=4");
  }

  @Test
  void theFamilysOptionGoesFromAFormToAWorker() throws Exception {
    JsonNode result = resultOfForm(days, "overflow-cost=4", "gap=0");

    assertFourLockers(result);
    assertThat(result.at("/statistics/tasksByWorker/far").asInt()).isPositive();
  }

  @Test
  void theMethodRunsOnAWorkerWithItsOption() throws Exception {
    JsonNode result =
        resultOfForm(
            days,
            "overflow-cost=4",
            "method=stamped",
            "stamps=7",
            "options=--saa --samples 200 --replications 3");

    assertFourLockers(result);
    assertThat(result.get("method").asText()).isEqualTo("stamped");
    assertThat(result.get("stamps").asInt()).isEqualTo(3 * 7);
    assertThat(result.at("/statistics/tasksByWorker/far").asInt()).isPositive();
  }

  @Test
  void theirOptionsAreCheckedLikeAnyOther() throws Exception {
    assertThat(Fixtures.run("solve", days, "--overflow-cost", 101).err())
        .contains("--overflow-cost takes a number from 0 to 100, not '101'");
    assertThat(Fixtures.run("solve", Fixtures.DEPOTS, "--overflow-cost", 4).err())
        .contains("--overflow-cost is for --problem lockers, and this input is read as smps");
    assertThat(Fixtures.run("solve", days, "--stamps", 4).err())
        .contains("--stamps", "has no effect");
    HttpResponse<String> refusal = TestService.send(master.form(days, "stamps=0"));
    assertThat(refusal.statusCode()).isEqualTo(400);
    assertThat(refusal.body()).contains("--stamps takes a whole number from 1 to 99");
  }
}
