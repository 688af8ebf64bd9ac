package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.cli.embedded.LocalBroker;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.worker.Worker;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three brokers whose default replication is 1, and whose share groups admit one member. */
@Timeout(180)
class ThreeBrokersTest {
  @TempDir Path folder;
  private final int[] ports = new int[6];
  private final LocalBroker[] brokers = new LocalBroker[3];
  private final String clusterId = Uuid.randomUuid().toString();

  private void start(int... nodes) {
    String voters =
        IntStream.range(0, 3)
            .mapToObj(node -> node + "@127.0.0.1:" + ports[3 + node])
            .collect(Collectors.joining(","));
    List<CompletableFuture<?>> starts = new ArrayList<>();
    for (int node : nodes) {
      Map<String, String> settings = new HashMap<>();
      settings.put("node.id", "" + node);
      settings.put("cluster.id", clusterId);
      settings.put("controller.quorum.voters", voters);
      settings.put(
          "listeners",
          "PLAINTEXT://127.0.0.1:%s,CONTROLLER://127.0.0.1:%s"
              .formatted(ports[node], ports[3 + node]));
      settings.put("offsets.topic.replication.factor", "3");
      settings.put("share.coordinator.state.topic.replication.factor", "3");
      settings.put("group.share.max.size", "1");
      // A broker then goes without a word, as in a crash, and is soon missed.
      settings.put("controlled.shutdown.enable", "false");
      settings.put("broker.session.timeout.ms", "3000");
      starts.add(
          CompletableFuture.runAsync(
              () ->
                  brokers[node] =
                      LocalBroker.start(ports[node], folder.resolve("node" + node), settings),
              work -> new Thread(work).start()));
    }
    starts.forEach(CompletableFuture::join);
  }

  private void stop(int node) {
    if (brokers[node] != null) {
      brokers[node].close();
      brokers[node] = null;
    }
  }

  @AfterEach
  void stopAll() {
    IntStream.range(0, 3).parallel().forEach(this::stop);
  }

  /** The steps share one cluster, since starting it is what takes the time. */
  @Test
  void jobsOutliveABrokerAndEveryoneSaysWhyTheyAreNotReady() throws Exception {
    for (int index = 0; index < ports.length; index++) {
      ports[index] = Tools.freePort();
    }
    start(0, 1, 2);
    String address = Stream.of(brokers).map(LocalBroker::address).collect(Collectors.joining(","));
    KafkaSettings settings = new KafkaSettings(address, Map.of());
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", address));
        TestService master = new TestService(settings)) {
      Worker first = master.addWorker("first");
      ClusterTrials.assertSolvesDepots(master);
      String id = master.jobs.all().get(0).job().id();
      for (String topic : List.of("recourse.tasks", "recourse.jobs", "recourse.job-data")) {
        assertThat(ClusterTrials.describe(admin, topic).partitions().get(0).replicas()).hasSize(3);
        assertThat(ClusterTrials.setting(admin, topic, "min.insync.replicas")).isEqualTo("2");
      }

      try (ChildProcess second = master.spawnWorker(folder, "--metrics-port", 0)) {
        URI metrics = Fixtures.metricsOf(second);
        assertThat(second.awaitLine("group is full").orElseThrow())
            .contains("group.share.max.size");
        awaitReadiness(metrics, 503, "group is full");
        first.stop();

        int leader =
            ClusterTrials.describe(admin, "recourse.jobs").partitions().get(0).leader().id();
        stop(leader);
        ClusterTrials.assertSolvesDepots(master);

        stop((leader + 1) % 3);
        awaitReadiness(metrics, 503, "Kafka does not answer");
        awaitReadiness(master.address, 503, "Kafka does not answer");
        for (URI process : List.of(metrics, master.address)) {
          assertThat(Fixtures.metric(process.resolve("/metrics"), "recourse_kafka_reachable"))
              .isZero();
          assertThat(Fixtures.get(process.resolve("/healthz")).statusCode()).isEqualTo(200);
        }

        start(leader, (leader + 1) % 3);
        awaitReadiness(metrics, 200, "ready");
        awaitReadiness(master.address, 200, "ready");
        assertThat(Fixtures.metric(metrics, "recourse_kafka_reachable")).isOne();
      }
      await()
          .atMost(TestService.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(
              () ->
                  assertThat(master.get("/v1/jobs/" + id + "/result").path("objective").asDouble())
                      .isCloseTo(Depots.optimum(), within(1e-6)));
    }
  }

  private static void awaitReadiness(URI process, int status, String text) {
    await()
        .atMost(TestService.PATIENCE)
        .until(
            () -> Fixtures.get(process.resolve("/readyz")),
            answer -> answer.statusCode() == status && answer.body().contains(text));
  }
}
