package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The resources that Kustomize makes of a folder under {@code deploy/kubernetes}. */
record Manifests(List<JsonNode> resources) {
  private static final File ROOT = new File("../deploy/kubernetes");
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final Map<String, String> RENDERED = new HashMap<>();

  /** Returns the folders of all overlays. */
  static Stream<String> overlays() {
    return Stream.of(new File(ROOT, "overlays").list()).sorted().map(name -> "overlays/" + name);
  }

  /** Runs Kustomize once for each folder, and gives each caller resources that it may change. */
  static synchronized Manifests of(String folder) throws IOException, InterruptedException {
    if (!RENDERED.containsKey(folder)) {
      // The empty configuration keeps kubectl away from the developer's own cluster.
      String path = new File(ROOT, folder).getPath();
      RENDERED.put(
          folder, Tools.run(Tools.find("kubectl"), "kustomize", "--kubeconfig=/dev/null", path));
    }
    return new Manifests(
        YAML.readerFor(JsonNode.class).<JsonNode>readValues(RENDERED.get(folder)).readAll());
  }

  List<JsonNode> all(String kind) {
    return resources.stream().filter(one -> one.get("kind").asText().equals(kind)).toList();
  }

  /** Returns the resource of that kind and name, which must exist. */
  JsonNode get(String kind, String name) {
    List<JsonNode> found =
        all(kind).stream().filter(one -> one.at("/metadata/name").asText().equals(name)).toList();
    assertThat(found).as("%s %s", kind, name).hasSize(1);
    return found.get(0);
  }
}
