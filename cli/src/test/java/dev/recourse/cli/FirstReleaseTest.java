package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.http.OpenApiForm;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

/** Holds the product to the flags, routes, results and checkpoints that its first release had. */
@Timeout(120)
class FirstReleaseTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats/v1");

  /** The objects whose keys are names of variables, workers, plugins or cuts, and not fields. */
  private static final Set<String> KEYED_BY_NAME =
      Set.of("firstStage", "meanValuePlan", "cuts", "tasksByWorker", "pluginSeconds");

  static List<String> commands() throws IOException {
    return Files.readAllLines(SAMPLES.resolve("flags.txt"));
  }

  static List<String> runs() throws IOException {
    return Files.readAllLines(SAMPLES.resolve("runs/commands.txt"));
  }

  /** A flag that takes a value is written with an equals sign. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("commands")
  void everyCommandKeepsItsFlags(String line) {
    String[] parts = line.split(": ", 2);
    CommandSpec command = Main.commands();
    for (String name : Stream.of(parts[0].split(" ")).skip(1).toList()) {
      command = command.subcommands().get(name).getCommandSpec();
    }

    assertThat(
            command.options().stream()
                .flatMap(
                    option ->
                        Stream.of(option.names())
                            .map(name -> name + (option.arity().min() > 0 ? "=" : ""))))
        .as(parts[0])
        .contains(parts[1].split(" "));
  }

  /** {@code RoutesTest} holds the service to the present file. */
  @Test
  void everyRouteKeepsItsStatusesAndFields() throws IOException {
    assertThat(
            contract(
                Path.of(
                    "../master-service/src/main/resources/dev/recourse/master/http/openapi.yaml")))
        .containsAll(contract(SAMPLES.resolve("openapi.yaml")))
        .hasSizeGreaterThan(100);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void aRunGivesTheSameFieldsAndResumesItsCheckpoint(String line, @TempDir Path folder)
      throws IOException {
    String[] parts = line.split(" ", 2);
    String command = parts[1] + " --threads 1 --gap 0 --json -";
    JsonNode stored =
        Fixtures.parse(Files.readString(SAMPLES.resolve("runs/" + parts[0] + ".json")));
    Path checkpoint =
        Files.copy(SAMPLES.resolve("runs/" + parts[0] + "-checkpoint.bin"), folder.resolve("run"));

    Fixtures.Run fresh = Fixtures.run((Object[]) command.split(" "));
    Fixtures.Run resumed =
        Fixtures.run((Object[]) (command + " --checkpoint " + checkpoint).split(" "));

    assertThat(resumed.err()).contains("Resuming");
    assertThat(fields("", fresh.json())).containsAll(fields("", stored));
    for (JsonNode result : List.of(fresh.json(), resumed.json())) {
      assertThat(result.get("status")).isEqualTo(stored.get("status"));
      assertThat(result.get("method")).isEqualTo(stored.get("method"));
      assertThat(result.get("objective").asDouble())
          .isCloseTo(stored.get("objective").asDouble(), within(1e-6));
    }
  }

  /** The first release split these scenarios into 8 groups, and a new run has 10. */
  @Test
  void aCheckpointKeepsItsCutsThoughTheRuleForGroupsHasChanged(@TempDir Path folder)
      throws IOException {
    Path model = Fixtures.generate(folder, 6, 10, 100);
    Path checkpoint =
        Files.copy(SAMPLES.resolve("eight-groups-checkpoint.bin"), folder.resolve("run"));
    String solve = "solve " + model + " --gap 0 --json -";
    String resume = solve + " --checkpoint " + checkpoint;

    JsonNode start = Fixtures.run((Object[]) (resume + " --node-limit 0").split(" ")).json();

    assertThat(start.at("/statistics/cuts/benders").asInt()).isGreaterThanOrEqualTo(119);
    assertThat(Fixtures.run((Object[]) resume.split(" ")).json().get("objective").asDouble())
        .isCloseTo(
            Fixtures.run((Object[]) solve.split(" ")).json().get("objective").asDouble(),
            within(1e-6));
  }

  /** Lists every value of an OpenAPI file by its path, without the text that is for people. */
  private static Set<String> contract(Path file) throws IOException {
    Set<String> facts = new TreeSet<>();
    addFacts(
        "",
        Json.mapper()
            .valueToTree(
                new OpenAPIV3Parser()
                    .readContents(
                        new String(
                            OpenApiForm.completed(Files.readAllBytes(file)),
                            StandardCharsets.UTF_8))
                    .getOpenAPI()),
        facts);
    return facts;
  }

  private static void addFacts(String path, JsonNode node, Set<String> facts) {
    if (node.isObject()) {
      facts.add(path);
      node.properties()
          .forEach(field -> addFacts(path + "/" + field.getKey(), field.getValue(), facts));
    } else if (node.isArray()) {
      node.forEach(item -> addFacts(path, item, facts));
    } else if (!path.matches(".*/(description|summary|example)")) {
      facts.add(path + "=" + node.asText());
    }
  }

  /** Lists the path and the type of every field of a result. */
  private static Set<String> fields(String path, JsonNode node) {
    Set<String> fields = new TreeSet<>(Set.of(path + " " + node.getNodeType()));
    if (node.isArray()) {
      node.forEach(item -> fields.addAll(fields(path + "[]", item)));
    } else if (!KEYED_BY_NAME.contains(path.substring(path.lastIndexOf('/') + 1))) {
      node.properties()
          .forEach(field -> fields.addAll(fields(path + "/" + field.getKey(), field.getValue())));
    }
    return fields;
  }
}
