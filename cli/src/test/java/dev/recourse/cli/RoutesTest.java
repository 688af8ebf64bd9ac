package dev.recourse.cli;

import static dev.recourse.cli.TestService.send;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.recourse.messaging.metrics.ServerEndpoint;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class RoutesTest {
  private static final Path CORE = Path.of(Fixtures.DEPOTS + ".cor");
  private static final Path TIME = Path.of(Fixtures.DEPOTS + ".tim");
  private static final Path STOCH = Path.of(Fixtures.DEPOTS + ".sto");
  private static final Path BAKERY = Path.of("../examples/bakery.lp");

  private static TestService master;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws InterruptedException {
    master = new TestService(TestBroker.isolated(true));
    master.addWorker("one");
    master.addWorker("two");
  }

  @AfterAll
  static void stop() {
    master.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.DEPOTS + " --method dual-decomposition",
        Fixtures.DEPOTS
            + " --method extensive --cvar-level 0.8 --cvar-weight 0.5 --value-of-information",
        Fixtures.WAREHOUSES + " --seed 7",
        Fixtures.BORDER,
        "../examples/bakery.lp --first-stage open_* --scenario-table ../examples/bakery.csv --minimize",
        "../examples/roads.csv --problem deadline-path --saa --samples 30 --replications 3 --seed 4"
      })
  void aSubmittedJobGivesWhatTheSameCommandGivesHere(String options) {
    String words = options + " --gap 0 --json -";
    JsonNode local =
        Fixtures.run(
                (Object[])
                    ((words.contains("--saa") ? "saa " : "solve ") + words.replace(" --saa", ""))
                        .split(" "))
            .json();
    Fixtures.Run run = master.run("submit " + words + " --wait");
    assertThat(run.json().get("objective").asDouble())
        .isCloseTo(local.get("objective").asDouble(), within(1e-6));
    assertThat(run.json().get("status")).isEqualTo(local.get("status"));
    assertThat(ImmutableList.copyOf(run.json().fieldNames()))
        .isEqualTo(ImmutableList.copyOf(local.fieldNames()));
    assertThat(run.err()).contains("Objective");
  }

  @Test
  void submitPrintsTheIdAloneAndStatusFollowsIt() {
    String id = master.run("submit " + Fixtures.DEPOTS + " --name north\u001b[2J").out().strip();
    assertThat(id).matches("[0-9a-f]{16}");
    assertThat(master.run("status " + id + " --wait --json -").json().get("objective").asDouble())
        .isCloseTo(Depots.optimum(), within(1e-6));
    assertThat(master.run("status").out()).contains(id, "optimal", "north\\u001b[2J");
    assertThat(master.run("cancel " + id).out()).contains("finished, optimal");
    assertThat(master.run("status nosuch").status()).isEqualTo(2);
    assertThat(master.run("submit " + Fixtures.DEPOTS + " --samples 5").err())
        .contains("--samples needs --saa");
  }

  @Test
  void aFormIsReadAsTheCommandLineIsAndCanBeRepeated() throws Exception {
    HttpRequest.Builder form =
        master
            .form(TIME, STOCH, CORE, "gap=0", "options=--name 'two words' --method d2")
            .header("Idempotency-Key", "k");
    HttpResponse<String> response = send(form);
    JsonNode job = Fixtures.parse(response.body());
    String id = job.path("id").asText();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
    assertThat(job.get("name").asText()).isEqualTo("two words");
    assertThat(Fixtures.parse(send(form).body()).get("id").asText()).isEqualTo(id);
    assertThat(send(master.form(TIME, STOCH, CORE).header("Idempotency-Key", "k")).statusCode())
        .isEqualTo(409);

    List<String> events =
        send(master.to("/v1/jobs/" + id + "/events"))
            .body()
            .lines()
            .filter(line -> !line.isEmpty())
            .toList();
    assertThat(events.get(0)).isEqualTo("event: history");
    assertThat(events.get(events.size() - 2)).isEqualTo("event: end");
    JsonNode result = master.get("/v1/jobs/" + id + "/result");
    assertThat(result.get("method").asText()).isEqualTo("d2");
    assertThat(result.get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-6));
  }

  @Test
  void theInputOfAFormIsTheFileThatNoOptionNames() throws Exception {
    HttpResponse<String> response =
        send(
            master.form(
                Path.of("../examples/border-arcs.txt"),
                Path.of("../examples/border-trips.txt"),
                Path.of("../examples/border-sensors.txt"),
                "arcs=border-arcs.txt",
                "options=--trips border-trips.txt --budget 4"));
    assertThat(
            master
                .awaitEnd(Fixtures.parse(response.body()).path("id").asText())
                .get("status")
                .asText())
        .isEqualTo("optimal");
  }

  @Test
  void aTableThatComesWithAModelHoldsItsScenariosAndItsWarningsReachTheResult() throws Exception {
    Path table = OwnModelTest.tableWithRemarks(folder);
    JsonNode local =
        Fixtures.run(
                "solve",
                BAKERY,
                "--first-stage",
                "open_*",
                "--scenario-table",
                table,
                "--json",
                "-")
            .json();
    HttpResponse<String> response =
        send(master.form(table, BAKERY, "first-stage=open_*", "cvar-level=0.9"));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
    String id = Fixtures.parse(response.body()).path("id").asText();
    JsonNode job = master.awaitEnd(id);
    JsonNode result = master.get("/v1/jobs/" + id + "/result");
    assertThat(result.get("objective").asDouble())
        .isCloseTo(local.get("objective").asDouble(), within(1e-6));
    assertThat(result.get("warnings")).hasSize(2).isEqualTo(job.get("warnings"));
    assertThat(result.get("warnings").toString()).contains("--cvar-level", "has no numbers");
    assertThat(master.run("status " + id + " --wait").out()).startsWith("Warning");
  }

  @Test
  void aFileThatIsSentAndNotUsedIsRefused() throws Exception {
    Path table = Path.of("../examples/bakery.csv");
    Path other = Path.of("../examples/roads.csv");
    Map<HttpRequest.Builder, String> causes =
        Map.of(
            master.form(CORE, TIME, STOCH, table), "'bakery.csv' was sent and is not used",
            master.form(BAKERY, table, other, "first-stage=open_*"), "was sent and is not used",
            master.form(BAKERY, table), "needs --first-stage",
            master.form(BAKERY, table, "first-stage=open_*", "scenario-table=bakry.csv"),
                "did you mean 'bakery.csv'?");
    for (Map.Entry<HttpRequest.Builder, String> cause : causes.entrySet()) {
      HttpResponse<String> response = send(cause.getKey());
      assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
      assertThat(response.body()).contains(cause.getValue());
    }
  }

  @Test
  void aJobCannotNameAFileOnTheServer() throws Exception {
    Path there = Files.copy(CORE, folder.resolve("there.cor"));
    for (HttpRequest.Builder form :
        List.of(
            master.form(STOCH, TIME, "core-file=" + there),
            master.form(STOCH, "input=" + STOCH),
            master.form(Map.entry("list.smps", there + "\ndepots.tim\ndepots.sto"), STOCH, TIME))) {
      HttpResponse<String> response = send(form);
      assertThat(response.statusCode()).isEqualTo(400);
      assertThat(response.body()).contains("no such file");
    }
    assertThat(send(master.form(STOCH, TIME, CORE, "json=" + folder.resolve("out"))).body())
        .contains("no option '--json'");
  }

  @Test
  void badInputIsRefusedWithItsFileAndLineAndMakesNoJob() throws Exception {
    int before = master.jobs.all().size();
    HttpResponse<String> bad =
        send(
            master.form(
                CORE,
                TIME,
                Map.entry("depots.sto", "STOCH\nINDEP DISCRETE\n RHS NOSUCH 1 1\nENDATA\n")));
    assertThat(bad.statusCode()).isEqualTo(400);
    assertThat(bad.body()).contains("depots.sto, line 3");
    assertThat(send(master.form(CORE, TIME, STOCH, "gap=7")).statusCode()).isEqualTo(400);
    assertThat(send(master.form("gap=0")).statusCode()).isEqualTo(400);
    HttpRequest.BodyPublisher noise = HttpRequest.BodyPublishers.ofString("noise");
    assertThat(send(master.to("/v1/jobs").POST(noise)).statusCode()).isEqualTo(415);
    for (String type : List.of("application/x-protobuf", "multipart/form-data; boundary=x")) {
      assertThat(send(master.to("/v1/jobs").header("Content-Type", type).POST(noise)).statusCode())
          .isEqualTo(400);
    }
    assertThat(master.jobs.all()).hasSize(before);
  }

  @Test
  void whatIsTooLargeIsRefused() throws Exception {
    assertThat(master.run("submit ../examples/warehouses.txt --scenarios 200000").err())
        .contains("--max-model-size");
    HttpRequest large = master.form(Map.entry("big.cor", "*".repeat((1 << 20) + 10))).build();
    HttpRequest.BodyPublisher unsized =
        HttpRequest.BodyPublishers.fromPublisher(large.bodyPublisher().orElseThrow());
    assertThat(send(master.form().POST(unsized)).statusCode()).isEqualTo(413);
    assertThat(
            statusLine(
                "POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999\r\nExpect: 100-continue"))
        .contains("413");
  }

  @Test
  void pagesOfOtherSitesAreRefused() throws Exception {
    assertThat(
            send(master.form(CORE, TIME, STOCH).header("Origin", "https://other.example"))
                .statusCode())
        .isEqualTo(403);
    assertThat(send(master.to("/v1/jobs").header("Sec-Fetch-Site", "cross-site")).statusCode())
        .isEqualTo(403);
    assertThat(send(master.to("/v1/jobs").header("Origin", "http://localhost:1")).statusCode())
        .isEqualTo(403);
    assertThat(statusLine("GET /v1/jobs HTTP/1.1\r\nHost: localhost.other.example"))
        .contains("403");
    assertThat(send(master.to("/v1/jobs").header("Origin", master.address.toString())).statusCode())
        .isEqualTo(200);
  }

  @Test
  void anyAddressButLoopbackNeedsAToken() {
    assertThatThrownBy(() -> new ServerEndpoint("0.0.0.0", 0, Optional.empty()))
        .hasMessageContaining("needs a bearer token");
    ServerEndpoint open = new ServerEndpoint("0.0.0.0", 0, Optional.of("secret"));
    assertThat(Arrays.asList(null, "secret", "Bearer secre", "Bearer secrets", "Basic secret"))
        .noneMatch(open::admitsScrape);
    assertThat(open.admits("bearer secret")).isTrue();
  }

  @Test
  void theOpenApiFileDescribesTheRoutesAndTheirFields() throws Exception {
    SwaggerParseResult parsed =
        new OpenAPIV3Parser().readContents(send(master.to("/openapi.yaml")).body());
    assertThat(parsed.getMessages()).isEmpty();
    OpenAPI api = parsed.getOpenAPI();
    String id = master.run("submit " + Fixtures.DEPOTS).out().strip();
    JsonNode job = master.awaitEnd(id);
    for (var path : api.getPaths().entrySet()) {
      for (var operation : path.getValue().readOperationsMap().entrySet()) {
        int status =
            send(master
                    .to(path.getKey().replace("{id}", id))
                    .method(operation.getKey().name(), HttpRequest.BodyPublishers.noBody()))
                .statusCode();
        assertThat(status)
            .as(path.getKey())
            .isEqualTo(operation.getKey().name().equals("POST") ? 415 : 200);
        assertThat(operation.getValue().getResponses()).containsKey("" + status);
      }
    }
    assertDescribes(api.getComponents().getSchemas().get("Job"), job);
    assertDescribes(api.getComponents().getSchemas().get("Service"), master.get("/v1/service"));
  }

  private static void assertDescribes(Schema<?> schema, JsonNode value) {
    if (value.isNull()) {
      assertThat(schema.getNullable()).isTrue();
    } else if (value.isArray()) {
      value.forEach(item -> assertDescribes(schema.getItems(), item));
    } else if (value.isObject()) {
      assertThat(value.fieldNames())
          .toIterable()
          .containsExactlyInAnyOrderElementsOf(schema.getProperties().keySet());
      value
          .properties()
          .forEach(
              field ->
                  assertDescribes(schema.getProperties().get(field.getKey()), field.getValue()));
    } else {
      assertThat(schema.getType())
          .isEqualTo(
              value.isIntegralNumber()
                  ? "integer"
                  : value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }

  private static String statusLine(String head) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), master.address.getPort())) {
      socket.getOutputStream().write((head + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      return new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
          .readLine();
    }
  }
}
