package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a run does with the processes and files that it makes, however it ends. */
@Timeout(240)
class ProcessesTest {
  @TempDir Path folder;
  @TempDir Path temporary;

  private List<ProcessHandle> awaitBrokerAndWorkers(ChildProcess run) {
    await().atMost(Duration.ofSeconds(60)).until(() -> run.process().children().count() == 3);
    return run.process().children().toList();
  }

  @Test
  void anEmbeddedRunSolvesAndLeavesNothing() throws Exception {
    Path result = folder.resolve("result.json");
    try (ChildProcess run =
        Fixtures.spawn(
            temporary,
            "solve",
            Fixtures.DEPOTS,
            "--kafka",
            "embedded",
            "--workers",
            2,
            "--json",
            result)) {
      List<ProcessHandle> children = awaitBrokerAndWorkers(run);
      assertThat(temporary).isNotEmptyDirectory();
      assertThat(run.process().waitFor()).as("%s", run.output()).isZero();
      assertThat(children).noneMatch(ProcessHandle::isAlive);
    }
    assertThat(temporary).isEmptyDirectory();
    JsonNode json = Fixtures.parse(Files.readString(result));
    assertThat(json.get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-9));
    assertThat(json.at("/statistics/tasksByWorker").fieldNames())
        .toIterable()
        .isSubsetOf("worker-1", "worker-2")
        .isNotEmpty();
  }

  @Test
  void aKilledEmbeddedRunLeavesNothingEither() throws Exception {
    Path stem = Fixtures.generate(folder, 20, 50, 2000);
    List<ProcessHandle> children;
    try (ChildProcess run = Fixtures.spawn(temporary, "solve", stem, "--kafka", "embedded")) {
      children = awaitBrokerAndWorkers(run);
      assertThat(run.awaitLine("best plan")).isPresent();
    }
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> children.stream().noneMatch(ProcessesTest::isRunning));
    assertThat(temporary).isEmptyDirectory();
  }

  /** An orphan that has ended stays listed, without its command, until something reaps it. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Test
  void aSignalStopsTheRunAndItsResultIsStillWritten() throws Exception {
    Path stem = Fixtures.generate(folder, 20, 50, 2000);
    Path result = folder.resolve("result.json");
    try (ChildProcess run =
        Fixtures.spawn(temporary, "solve", stem, "--json", result, "--metrics-port", 0)) {
      URI metrics = Fixtures.metricsOf(run);
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> Fixtures.metric(metrics, "recourse_master_bound") < 0);
      run.process().toHandle().destroy();
      assertThat(run.process().waitFor()).isEqualTo(143);
    }
    JsonNode json = Fixtures.parse(Files.readString(result));
    assertThat(json.get("stopReason").asText()).isEqualTo("interrupted");
    assertThat(json.get("bound").asDouble()).isNegative();
  }

  /** SCIP would take the signal for itself, and end with no result. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void ctrlCInTheExtensiveFormStillWritesItsBestPlan() throws Exception {
    assumeTrue(
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .anyMatch(line -> line.matches("SigIgn:.*[014589cd]")),
        "a shell has started the tests in the background, where SIGINT is ignored");
    Path stem = Fixtures.generate(folder, 10, 30, 40);
    Path result = folder.resolve("result.json");
    try (ChildProcess run =
        Fixtures.spawn(
            temporary,
            "solve",
            stem,
            "--method",
            "extensive",
            "--gap",
            0,
            "--json",
            result,
            "--metrics-port",
            0,
            "--checkpoint",
            folder.resolve("checkpoint"))) {
      URI metrics = Fixtures.metricsOf(run);
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> Fixtures.metric(metrics, "recourse_master_bound") < 0);
      new ProcessBuilder("sh", "-c", "kill -INT " + run.process().pid()).start().waitFor();
      assertThat(run.process().waitFor()).as("%s", run.output()).isEqualTo(130);
    }
    JsonNode json = Fixtures.parse(Files.readString(result));
    assertThat(json.get("stopReason").asText()).isEqualTo("interrupted");
    assertThat(json.get("objective").asDouble()).isGreaterThan(json.get("bound").asDouble());
  }

  @Test
  void aBrokerKeepsItsDataAcrossARestart() throws Exception {
    byte[] content = "kept".getBytes(StandardCharsets.UTF_8);
    List<Object> manifests = new ArrayList<>();
    for (int life = 0; life < 2; life++) {
      try (ChildProcess broker =
          Fixtures.spawn(temporary, "broker", "--port", 0, "--data", folder.resolve("data"))) {
        String ready =
            broker
                .awaitLine(EmbeddedCluster.BROKER_READY)
                .orElseThrow(() -> new AssertionError(broker.output()));
        String address = ready.substring(EmbeddedCluster.BROKER_READY.length());
        try (KafkaCluster cluster = KafkaCluster.connect(new KafkaSettings(address, Map.of()))) {
          BlobStore store = new BlobStore(cluster);
          if (life == 0) {
            store.put(new byte[1]);
          }
          manifests.add(store.put(content));
        }
        broker.process().toHandle().destroy();
        assertThat(broker.process().waitFor()).isEqualTo(143);
      }
    }
    assertThat(manifests.get(1)).as("found at its old offset").isEqualTo(manifests.get(0));
  }
}
