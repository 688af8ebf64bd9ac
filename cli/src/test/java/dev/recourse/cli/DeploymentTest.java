package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.messaging.KafkaSettings;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class DeploymentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.recourse.cli.Manifests#overlays")
  void anOverlayRunsThisVersionWithinLimits(String overlay) throws Exception {
    Manifests manifests = Manifests.of(overlay);
    assertThat(manifests.resources())
        .map(resource -> resource.get("kind").asText())
        .contains("Secret", "NetworkPolicy", "PodDisruptionBudget")
        .doesNotContain("PodMonitor");
    assertThat(manifests.all("Deployment"))
        .hasSize(2)
        .map(DeploymentTest::container)
        .allSatisfy(
            container -> {
              assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                  .isTrue();
              assertThat(container.at("/resources/limits").has("memory")).isTrue();
              assertThat(container.get("image").asText())
                  .isEqualTo("recourse:" + System.getProperty("project.version"));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"recourse-master", "recourse-worker"})
  void noPodIsRestartedForBeingUnready(String deployment) throws Exception {
    JsonNode pod = Manifests.of("base").get("Deployment", deployment);
    assertThat(pod.findValue("startupProbe").at("/httpGet/path").asText()).isEqualTo("/healthz");
    assertThat(pod.findValue("livenessProbe").at("/httpGet/path").asText()).isEqualTo("/healthz");
  }

  @Test
  void unreadyWorkersHoldUpNeitherARolloutNorAnEviction() throws Exception {
    Manifests base = Manifests.of("base");
    JsonNode strategy = base.get("Deployment", "recourse-worker").at("/spec/strategy");
    assertThat(strategy.at("/rollingUpdate/maxUnavailable").asText()).isEqualTo("100%");
    JsonNode budget = base.get("PodDisruptionBudget", "recourse-worker");
    assertThat(budget.at("/spec/unhealthyPodEvictionPolicy").asText()).isEqualTo("AlwaysAllow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"master", "worker"})
  void theNativeSolversHaveAFolderToRunFrom(String role) throws Exception {
    assertThat(Path.of("../deploy/Dockerfile")).content().contains("XDG_CACHE_HOME=/tmp/");
    JsonNode pod = Manifests.of("base").get("Deployment", "recourse-" + role);
    assertThat(pod.findValue("volumeMounts").get(0))
        .isEqualTo(Fixtures.parse("{\"name\": \"tmp\", \"mountPath\": \"/tmp\"}"));
    assertThat(pod.findValue("volumes").get(0).has("emptyDir")).isTrue();
    // Jackson does not follow YAML's merge keys, so the shared block is read where it is defined.
    JsonNode compose = new YAMLMapper().readTree(new File("../deploy/compose.yaml"));
    assertThat(compose.at("/services/" + role + "/<<").asText()).isEqualTo("recourse");
    assertThat(compose.at("/x-recourse/tmpfs/0").asText().split("[:,]", -1))
        .startsWith("/tmp")
        .contains("exec", "mode=1777");
  }

  @Test
  void thePodMonitorHasTheUsualLabelAndFindsBothKindsOfPod() throws Exception {
    JsonNode monitor = Manifests.of("components/monitoring").get("PodMonitor", "recourse");
    assertThat(monitor.at("/metadata/labels/release").asText()).isEqualTo("kube-prometheus-stack");
    for (JsonNode deployment : Manifests.of("base").all("Deployment")) {
      JsonNode pod = deployment.at("/spec/template");
      assertThat(pod.at("/metadata/labels").properties())
          .containsAll(monitor.at("/spec/selector/matchLabels").properties());
      assertThat(monitor.at("/spec/podMetricsEndpoints/0/port"))
          .isEqualTo(pod.at("/spec/containers/0/ports/0/name"));
    }
  }

  @Test
  void recourseUsesTheListenerAndTheSecretsThatStrimziMakes() throws Exception {
    Manifests manifests = Manifests.of("overlays/production-strimzi");
    JsonNode listener = manifests.get("Kafka", "recourse").at("/spec/kafka/listeners/0");
    int port = listener.get("port").asInt();
    assertThat(manifests.all("ConfigMap"))
        .map(settings -> settings.at("/data/RECOURSE_KAFKA").asText())
        .contains("recourse-kafka-bootstrap:" + port);
    JsonNode egress = manifests.get("NetworkPolicy", "recourse").at("/spec/egress/1/ports/0");
    assertThat(port).isBetween(egress.get("port").asInt(), egress.get("endPort").asInt());
    JsonNode user = manifests.get("KafkaUser", "recourse-account");
    assertThat(user.at("/spec/authentication")).isEqualTo(listener.get("authentication"));
    for (JsonNode deployment : manifests.all("Deployment")) {
      JsonNode pod = deployment.at("/spec/template");
      assertThat(pod.at("/metadata/labels").properties())
          .containsAll(listener.at("/networkPolicyPeers/0/podSelector/matchLabels").properties());
      assertThat(pod.findValuesAsText("name"))
          .contains("recourse-account", "recourse-cluster-ca-cert");
    }
  }

  @Test
  void kafkaAcceptsTheSettingsOfTheTrialBrokers() throws Exception {
    List<String> lines =
        container(Manifests.of("overlays/trial").get("StatefulSet", "kafka"))
            .get("env")
            .valueStream()
            .map(variable -> variable.get("name").asText() + "=" + variable.get("value").asText())
            .toList();
    assertThat(Files.readAllLines(Path.of("../deploy/compose/kafka.env"))).isEqualTo(lines);
    Properties settings = new Properties();
    lines.stream()
        .map(line -> line.split("=", 2))
        .forEach(
            pair ->
                settings.put(
                    pair[0].substring("KAFKA_".length()).replace('_', '.').toLowerCase(Locale.ROOT),
                    pair[1]));
    assertThat(
            KafkaConfig.fromProps(settings, false).values().keySet().stream().map(String::valueOf))
        .containsAll(settings.stringPropertyNames());
  }

  @Test
  void composeRunsTheCommandsOfTheManifests() throws Exception {
    JsonNode services =
        new YAMLMapper().readTree(new File("../deploy/compose.yaml")).get("services");
    for (JsonNode deployment : Manifests.of("base").all("Deployment")) {
      JsonNode container = container(deployment);
      assertThat(services.get(container.get("name").asText()).get("command"))
          .isEqualTo(container.get("args"));
    }
  }

  /** Only addresses, ports and what the cluster would mount or inject are replaced. */
  @Test
  void theProductStartsAsTheManifestsSayAndPassesTheirProbes() throws Exception {
    Manifests manifests = Manifests.of("overlays/production");
    KafkaSettings kafka = TestBroker.isolated(true);
    Map<String, ChildProcess> pods = new HashMap<>();
    Map<String, Integer> ports = Map.of("master", Tools.freePort(), "worker", Tools.freePort());
    try {
      for (JsonNode deployment : manifests.all("Deployment")) {
        JsonNode container = container(deployment);
        String role = container.get("name").asText();
        int port = ports.get(role);
        List<String> arguments =
            container
                .get("args")
                .valueStream()
                .map(word -> word.asText().replace("0.0.0.0", "127.0.0.1"))
                .map(word -> word.replace("=" + container.at("/ports/0/containerPort"), "=" + port))
                .toList();
        pods.put(
            role, new ChildProcess(List.of(), arguments, environment(manifests, container, kafka)));
        for (String kind : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
          JsonNode probe = container.get(kind).get("httpGet");
          assertThat(probe.get("port")).isEqualTo(container.at("/ports/0/name"));
          URI address = URI.create("http://127.0.0.1:" + port + probe.get("path").asText());
          await()
              .atMost(TestService.PATIENCE)
              .ignoreExceptions()
              .until(() -> Fixtures.get(address).statusCode() == 200);
        }
      }
      String master = "http://127.0.0.1:" + ports.get("master");
      assertThat(Fixtures.get(URI.create(master + "/v1/jobs")).statusCode()).isEqualTo(401);
      JsonNode result =
          Fixtures.run(
                  "submit",
                  Fixtures.DEPOTS,
                  "--master",
                  master,
                  "--wait",
                  "--json",
                  "-",
                  "--token-file",
                  Files.writeString(folder.resolve("token"), "Token5Battery"))
              .json();
      assertThat(result.get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-6));
      assertThat(result.at("/statistics/tasksByWorker").has("pod-1")).isTrue();
      for (ChildProcess pod : pods.values()) {
        pod.process().toHandle().destroy();
        assertThat(pod.process().waitFor()).isEqualTo(143);
        assertThat(pod.output())
            .noneMatch(line -> line.contains("Token5Battery") || line.contains("error"));
      }
    } finally {
      pods.values().forEach(ChildProcess::close);
    }
  }

  private static JsonNode container(JsonNode workload) {
    return workload.at("/spec/template/spec/containers/0");
  }

  private Map<String, String> environment(
      Manifests manifests, JsonNode container, KafkaSettings kafka) throws IOException {
    Map<String, String> environment = new HashMap<>();
    manifests
        .get("ConfigMap", container.at("/envFrom/0/configMapRef/name").asText())
        .get("data")
        .forEachEntry((name, value) -> environment.put(name, value.asText()));
    environment.replace("RECOURSE_KAFKA", kafka.address());
    for (JsonNode variable : container.get("env")) {
      String name = variable.get("name").asText();
      if (variable.has("valueFrom")) {
        environment.put(
            name, variable.get("valueFrom").has("secretKeyRef") ? "Token5Battery" : "pod-1");
      } else {
        assertThat(container.findValuesAsText("mountPath"))
            .anyMatch(mount -> variable.get("value").asText().startsWith(mount + "/"));
        environment.put(name, TestService.config(kafka, folder).toString());
      }
    }
    return environment;
  }
}
