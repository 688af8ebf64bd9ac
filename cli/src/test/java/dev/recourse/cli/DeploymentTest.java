package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.messaging.KafkaSettings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class DeploymentTest {
  @TempDir Path folder;

  private static List<HasMetadata> render(String overlay) throws Exception {
    String yaml = Tools.run(Tools.find("kubectl"), "kustomize", "../deploy/kubernetes/" + overlay);
    return Stream.of(yaml.split("(?m)^---$"))
        .map(text -> new KubernetesSerialization().<HasMetadata>unmarshal(text))
        .toList();
  }

  private static <T> List<T> all(List<HasMetadata> resources, Class<T> kind) {
    return resources.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The model keeps the fields that it does not know as additional properties. */
  private static void collectUnknown(Object value, List<Object> unknown)
      throws ReflectiveOperationException {
    if (value instanceof List<?> items) {
      for (Object item : items) {
        collectUnknown(item, unknown);
      }
    } else if (value != null && value.getClass().getName().startsWith("io.fabric8.")) {
      for (var getter : value.getClass().getDeclaredMethods()) {
        if (getter.getName().equals("getAdditionalProperties")) {
          unknown.addAll(((Map<?, ?>) getter.invoke(value)).keySet());
        } else if (getter.getName().startsWith("get") && getter.getParameterCount() == 0) {
          collectUnknown(getter.invoke(value), unknown);
        }
      }
    }
  }

  @Test
  void aMisspeltFieldIsNoticed() throws Exception {
    List<Object> unknown = new ArrayList<>();
    collectUnknown(
        new KubernetesSerialization()
            .unmarshal("apiVersion: v1\nkind: Pod\nspec: {containers: [{imag: x}]}"),
        unknown);
    assertThat(unknown).containsExactly("imag");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"base", "overlays/trial", "overlays/production", "overlays/production-hpa"})
  void theManifestsFitTheKubernetesModel(String overlay) throws Exception {
    List<HasMetadata> resources = render(overlay);
    List<Object> unknown = new ArrayList<>();
    for (HasMetadata resource : resources) {
      if (resource instanceof GenericKubernetesResource) {
        assertThat(resource.getKind()).isIn("ScaledObject", "PodMonitor");
      } else {
        collectUnknown(resource, unknown);
      }
    }
    assertThat(unknown).isEmpty();
    assertThat(resources)
        .extracting(HasMetadata::getKind)
        .contains("Secret", "NetworkPolicy", "PodDisruptionBudget");
    assertThat(all(resources, Deployment.class))
        .hasSize(2)
        .allSatisfy(
            deployment -> {
              PodSpec pod = deployment.getSpec().getTemplate().getSpec();
              assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
              assertThat(
                      pod.getContainers().get(0).getSecurityContext().getReadOnlyRootFilesystem())
                  .isTrue();
              assertThat(pod.getContainers().get(0).getResources().getLimits())
                  .containsKey("memory");
              assertThat(pod.getContainers().get(0).getImage())
                  .isEqualTo("recourse:" + System.getProperty("project.version"));
            });
  }

  @Test
  void kafkaAcceptsTheSettingsOfTheTrialBrokers() throws Exception {
    List<String> lines =
        all(render("overlays/trial"), StatefulSet.class)
            .get(0)
            .getSpec()
            .getTemplate()
            .getSpec()
            .getContainers()
            .get(0)
            .getEnv()
            .stream()
            .map(variable -> variable.getName() + "=" + variable.getValue())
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
    for (Deployment deployment : all(render("base"), Deployment.class)) {
      Container container = deployment.getSpec().getTemplate().getSpec().getContainers().get(0);
      assertThat(services.get(container.getName()).get("command"))
          .extracting(JsonNode::asText)
          .isEqualTo(container.getArgs());
    }
  }

  /** Only addresses, ports and what the cluster would mount or inject are replaced. */
  @Test
  void theProductStartsAsTheManifestsSayAndPassesTheirProbes() throws Exception {
    List<HasMetadata> resources = render("overlays/production");
    KafkaSettings kafka = TestBroker.isolated(true);
    Map<String, ChildProcess> pods = new HashMap<>();
    Map<String, Integer> ports = Map.of("master", Tools.freePort(), "worker", Tools.freePort());
    try {
      for (Deployment deployment : all(resources, Deployment.class)) {
        Container container = deployment.getSpec().getTemplate().getSpec().getContainers().get(0);
        int port = ports.get(container.getName());
        List<String> arguments =
            container.getArgs().stream()
                .map(
                    word ->
                        word.replace("0.0.0.0", "127.0.0.1")
                            .replace(
                                "=" + container.getPorts().get(0).getContainerPort(), "=" + port))
                .toList();
        pods.put(
            container.getName(),
            new ChildProcess(List.of(), arguments, environment(resources, container, kafka)));
        for (Probe probe :
            List.of(
                container.getStartupProbe(),
                container.getLivenessProbe(),
                container.getReadinessProbe())) {
          assertThat(probe.getHttpGet().getPort().getStrVal())
              .isEqualTo(container.getPorts().get(0).getName());
          URI address = URI.create("http://127.0.0.1:" + port + probe.getHttpGet().getPath());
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

  private Map<String, String> environment(
      List<HasMetadata> resources, Container container, KafkaSettings kafka) throws IOException {
    ConfigMap settings = all(resources, ConfigMap.class).get(0);
    assertThat(container.getEnvFrom().get(0).getConfigMapRef().getName())
        .isEqualTo(settings.getMetadata().getName());
    Map<String, String> environment = new HashMap<>(settings.getData());
    environment.replace("RECOURSE_KAFKA", kafka.address());
    for (EnvVar variable : container.getEnv()) {
      if (variable.getValueFrom() != null) {
        environment.put(
            variable.getName(),
            variable.getValueFrom().getSecretKeyRef() != null ? "Token5Battery" : "pod-1");
      } else {
        assertThat(container.getVolumeMounts())
            .anyMatch(mount -> variable.getValue().startsWith(mount.getMountPath() + "/"));
        environment.put(variable.getName(), TestService.config(kafka, folder).toString());
      }
    }
    return environment;
  }
}
