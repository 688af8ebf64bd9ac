package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Offers the manifests to a real API server, in a namespace at the Pod Security level {@code
 * restricted}. The operators' own kinds are left out, since the server lacks their definitions.
 */
@Timeout(240)
class KubernetesAdmissionTest {
  private static final Set<String> OPERATORS =
      Set.of("keda.sh/v1alpha1", "kafka.strimzi.io/v1", "monitoring.coreos.com/v1");

  @AutoClose private static KubernetesApiServer server;

  @BeforeAll
  static void startServer(@TempDir Path folder) throws Exception {
    server = new KubernetesApiServer(folder);
    assertAdmitted(
        server.post(
            "/api/v1/namespaces",
            Fixtures.parse(
                """
                {"metadata": {"name": "recourse", "labels": {
                  "pod-security.kubernetes.io/enforce": "restricted",
                  "pod-security.kubernetes.io/warn": "restricted"}}}
                """)));
    // In a whole cluster, a controller makes this account.
    assertAdmitted(
        server.post(
            "/api/v1/namespaces/recourse/serviceaccounts",
            Fixtures.parse("{\"metadata\": {\"name\": \"default\"}}")));
  }

  /** A workload that breaks the level only draws a warning, so its pod is offered too. */
  @ParameterizedTest
  @MethodSource("dev.recourse.cli.Manifests#overlays")
  void anOverlayAndItsPodsAreAdmittedWithoutAWarning(String overlay) throws Exception {
    int pods = 0;
    for (JsonNode resource : Manifests.of(overlay).resources()) {
      String apiVersion = resource.get("apiVersion").asText();
      if (!OPERATORS.contains(apiVersion)) {
        String kind = resource.get("kind").asText().toLowerCase(Locale.ROOT);
        assertAdmitted(offer(apiVersion, kind.replaceFirst("y$", "ie") + "s", resource));
        if (resource.path("spec").has("template")) {
          assertAdmitted(offer("v1", "pods", podOf(resource)));
          pods++;
        }
      }
    }
    assertThat(pods).isGreaterThanOrEqualTo(2);
  }

  /** Strimzi makes its pods itself, so these have only what its templates will put in them. */
  @Test
  void strimzisTemplatesMakePodsThatAreAdmitted() throws Exception {
    Manifests manifests = Manifests.of("overlays/production-strimzi");
    JsonNode broker = manifests.get("KafkaNodePool", "node").at("/spec/template");
    JsonNode operator = manifests.get("Kafka", "recourse").at("/spec/entityOperator/template");
    assertAdmitted(offer("v1", "pods", strimziPod(broker, "kafkaContainer")));
    assertAdmitted(offer("v1", "pods", strimziPod(operator, "userOperatorContainer")));
  }

  @Test
  void aPodThatMayRunAsRootIsRefusedAndItsDeploymentDrawsAWarning() throws Exception {
    JsonNode worker = Manifests.of("base").get("Deployment", "recourse-worker");
    worker.withObject("/spec/template/spec/securityContext").remove("runAsNonRoot");
    HttpResponse<String> refusal = offer("v1", "pods", podOf(worker));
    assertThat(refusal.statusCode()).isEqualTo(403);
    assertThat(refusal.body()).contains("violates PodSecurity", "restricted", "runAsNonRoot");
    assertThat(offer("apps/v1", "deployments", worker).headers().allValues("Warning"))
        .anyMatch(warning -> warning.contains("runAsNonRoot"));
  }

  @Test
  void aMisspeltFieldIsRefused() throws Exception {
    JsonNode worker = Manifests.of("base").get("Deployment", "recourse-worker");
    worker.withObject("/spec").put("replica", 2);
    HttpResponse<String> refusal = offer("apps/v1", "deployments", worker);
    assertThat(refusal.statusCode()).isEqualTo(400);
    assertThat(refusal.body()).contains("unknown field", "spec.replica");
  }

  /** A dry run passes every check but stores nothing, so overlays may use the same names. */
  private static HttpResponse<String> offer(String apiVersion, String plural, JsonNode resource)
      throws IOException, InterruptedException {
    return server.post(
        "/%s/%s/namespaces/recourse/%s?dryRun=All&fieldValidation=Strict"
            .formatted(apiVersion.contains("/") ? "apis" : "api", apiVersion, plural),
        resource);
  }

  private static void assertAdmitted(HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(201);
    assertThat(answer.headers().allValues("Warning")).isEmpty();
  }

  /** Returns the pod that the controller of a Deployment or a StatefulSet would make. */
  private static JsonNode podOf(JsonNode workload) {
    ObjectNode pod = workload.at("/spec/template").deepCopy();
    pod.withObject("/metadata").set("name", workload.at("/metadata/name"));
    for (JsonNode claim : workload.at("/spec/volumeClaimTemplates")) {
      String name = claim.at("/metadata/name").asText();
      ObjectNode volume = pod.withArray("/spec/volumes").addObject().put("name", name);
      volume.putObject("persistentVolumeClaim").put("claimName", name);
    }
    return pod;
  }

  private static JsonNode strimziPod(JsonNode template, String container) {
    JsonNode pod = Fixtures.parse("{\"metadata\": {\"name\": \"strimzi\"}}");
    ObjectNode spec = pod.withObject("/spec").setAll(template.withObject("/pod"));
    spec.putArray("containers")
        .add(template.withObject("/" + container).put("name", "main").put("image", "strimzi"));
    return pod;
  }
}
