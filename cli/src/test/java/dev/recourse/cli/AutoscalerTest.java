package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.http.WebServer;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.ServerEndpoint;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Plays the part of KEDA's metrics-api scaler, as the production overlay sets it up. */
@Timeout(240)
class AutoscalerTest {
  private static final String TOKEN = "Token5Battery";

  private static Manifests manifests;
  private static JsonNode scaling;
  private static JsonNode trigger;
  private static URI url;

  @BeforeAll
  static void readManifests() throws Exception {
    manifests = Manifests.of("overlays/production");
    scaling = manifests.get("ScaledObject", "recourse-worker").get("spec");
    trigger = scaling.at("/triggers/0");
    url = URI.create(trigger.at("/metadata/url").asText());
  }

  @Test
  void theBacklogRisesWithAJobAndFallsWhenItEnds() throws Exception {
    try (TestService master =
        new TestService(TestBroker.isolated(true), TestService.USUAL, Optional.of(TOKEN))) {
      assertThat(ask(master.address, "another").statusCode()).isEqualTo(401);
      assertThat(backlog(master.address)).isZero();
      TestService.send(
          master.form(
              Path.of(Fixtures.DEPOTS + ".cor"),
              Path.of(Fixtures.DEPOTS + ".tim"),
              Path.of(Fixtures.DEPOTS + ".sto")));
      assertThat(backlog(master.address)).isPositive();
      master.addWorker("scaled-up");
      await().atMost(TestService.PATIENCE).until(() -> backlog(master.address) == 0);
    }
  }

  /** KEDA counts any status but 200 as a failure, which leads to the fallback. */
  @Test
  void aMasterThatIsStartingDoesNotClaimAnEmptyBacklog() throws Exception {
    ServerEndpoint endpoint = new ServerEndpoint("127.0.0.1", 0, Optional.of(TOKEN));
    try (MetricRegistry metrics = new MetricRegistry();
        WebServer starting = new WebServer(endpoint, TestService.USUAL, metrics)) {
      assertThat(ask(starting.address(), TOKEN).statusCode()).isEqualTo(503);
    }
  }

  @Test
  void workersRemainWhenTheBacklogCannotBeRead() {
    assertThat(scaling.path("minReplicaCount").asInt()).isPositive();
    assertThat(scaling.at("/fallback/replicas").asInt()).isPositive();
    assertThat(trigger.path("metricType").asText()).isEqualTo("AverageValue");
  }

  @Test
  void kedaCanReachTheMasterAndHasItsToken() {
    JsonNode service = manifests.get("Service", "recourse-master");
    assertThat(url.getHost())
        .isEqualTo("recourse-master.%s.svc", service.at("/metadata/namespace").asText());
    assertThat(url.getPort()).isEqualTo(service.at("/spec/ports/0/port").asInt());

    JsonNode master = manifests.get("Deployment", "recourse-master").at("/spec/template");
    JsonNode policy = manifests.get("NetworkPolicy", "recourse-keda").get("spec");
    assertThat(policy.at("/podSelector/matchLabels")).isEqualTo(master.at("/metadata/labels"));
    assertThat(policy.at("/ingress/0/ports/0/port")).isEqualTo(master.findValue("containerPort"));

    JsonNode secret =
        manifests
            .get("TriggerAuthentication", trigger.at("/authenticationRef/name").asText())
            .at("/spec/secretTargetRef/0");
    assertThat(secret.path("parameter").asText()).isEqualTo("token");
    assertThat(secret.get("name")).isEqualTo(master.findValue("secretKeyRef").get("name"));
    assertThat(secret.get("key")).isEqualTo(master.findValue("secretKeyRef").get("key"));
  }

  /** Sends the scaler's request, in which only the host and the port are replaced. */
  private static HttpResponse<String> ask(URI master, String token)
      throws IOException, InterruptedException {
    assertThat(trigger.path("type").asText()).isEqualTo("metrics-api");
    assertThat(trigger.at("/metadata/authMode").asText()).isEqualTo("bearer");
    return TestService.send(
        HttpRequest.newBuilder(master.resolve(url.getPath()))
            .header("Authorization", "Bearer " + token));
  }

  private static int backlog(URI master) throws IOException, InterruptedException {
    HttpResponse<String> answer = ask(master, TOKEN);
    assertThat(answer.statusCode()).isEqualTo(200);
    String location = trigger.at("/metadata/valueLocation").asText();
    JsonNode value = Fixtures.parse(answer.body()).at("/" + location.replace('.', '/'));
    assertThat(value.isNumber()).as("%s in %s", location, answer.body()).isTrue();
    return value.asInt();
  }
}
