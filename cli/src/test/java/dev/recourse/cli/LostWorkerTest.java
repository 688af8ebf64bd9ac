package dev.recourse.cli;

import static dev.recourse.cli.Fixtures.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.messaging.KafkaSettings;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A master and workers as real processes, with the workers killed under it. */
@Timeout(240)
class LostWorkerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  @TempDir Path folder;

  @Test
  void theOptimumIsUnchangedWhenTheOnlyWorkerIsKilledAndAnotherJoins() throws Exception {
    Path stem = Fixtures.generate(folder, 8, 30, 1500);
    double expected =
        Fixtures.run("solve", stem, "--gap", 0, "--json", "-").json().get("objective").asDouble();
    KafkaSettings kafka = TestBroker.isolated(true);
    Path config = folder.resolve("kafka.properties");
    Files.writeString(
        config, KafkaSettings.PREFIX + "=" + kafka.properties().get(KafkaSettings.PREFIX));
    Function<String, ChildProcess> worker =
        name ->
            Fixtures.spawn(
                folder,
                "worker",
                "--kafka",
                kafka.address(),
                "--kafka-config",
                config,
                "--threads",
                1,
                "--name",
                name,
                "--metrics-port",
                0);
    Path result = folder.resolve("result.json");

    try (ChildProcess master =
        Fixtures.spawn(
            folder,
            "solve",
            stem,
            "--gap",
            0,
            "--json",
            result,
            "--kafka",
            kafka.address(),
            "--kafka-config",
            config,
            "--metrics-port",
            0)) {
      URI masterMetrics = Fixtures.metricsOf(master);
      assertThat(master.awaitLine("No worker is alive")).isPresent();

      try (ChildProcess doomed = worker.apply("doomed")) {
        URI workerMetrics = Fixtures.metricsOf(doomed);
        await()
            .atMost(PATIENCE)
            .until(() -> metric(masterMetrics, "recourse_master_candidates_total") >= 2);
        assertThat(metric(workerMetrics, "recourse_worker_scenario_solves_total"))
            .isGreaterThan(1500);
        assertThat(Fixtures.get(workerMetrics.resolve("/readyz")).statusCode()).isEqualTo(200);
        assertThat(Fixtures.get(workerMetrics.resolve("/healthz")).statusCode()).isEqualTo(200);
      } // Closing sends SIGKILL.

      await().atMost(PATIENCE).until(() -> metric(masterMetrics, "recourse_master_workers") == 0);
      assertThat(metric(masterMetrics, "recourse_master_tasks_out")).isPositive();

      try (ChildProcess successor = worker.apply("successor")) {
        assertThat(master.process().waitFor()).as("%s", master.output()).isZero();
        successor.process().toHandle().destroy();
        assertThat(successor.process().waitFor()).isEqualTo(143);
      }
    }
    JsonNode json = Fixtures.parse(Files.readString(result));
    assertThat(json.get("status").asText()).isEqualTo("optimal");
    assertThat(json.get("objective").asDouble()).isCloseTo(expected, within(1e-7));
    assertThat(json.at("/statistics/tasksByWorker").fieldNames())
        .toIterable()
        .containsExactly("doomed", "successor");
  }
}
