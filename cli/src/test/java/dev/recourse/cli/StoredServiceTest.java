package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Any;
import com.google.protobuf.Empty;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.Topic;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Opens the records that a master of format version 1 left in its three topics. */
@Timeout(240)
class StoredServiceTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats/v1");
  private static final Map<Topic, String> FILES =
      Map.of(
          Topic.JOBS,
          "jobs.bin",
          Topic.JOB_DATA,
          "job-data.bin",
          Topic.CHECKPOINTS,
          "checkpoints.bin");

  @Test
  void everyJobIsThereAndTheUnfinishedOnesAreCarriedOn(@TempDir Path folder) throws Exception {
    KafkaSettings kafka = TestBroker.isolated(true);
    try (KafkaCluster cluster = KafkaCluster.connectService(kafka)) {
      for (Map.Entry<Topic, String> topic : FILES.entrySet()) {
        try (InputStream in = Files.newInputStream(SAMPLES.resolve(topic.getValue()))) {
          // Each record is a key and a value, for which Any has the right two fields.
          for (Any record = Any.parseDelimitedFrom(in);
              record != null;
              record = Any.parseDelimitedFrom(in)) {
            cluster
                .send(topic.getKey(), record.getTypeUrl(), Empty.parseFrom(record.getValue()))
                .join();
          }
        }
      }
    }
    try (TestService master =
        new TestService(
            kafka, new ServiceLimits(4, 1, 1, 1, Duration.ofDays(100_000), 10), Optional.empty())) {
      List<JobView> jobs = master.jobs.all();
      assertThat(jobs)
          .extracting(view -> view.state().word())
          .containsExactly("finished", "failed", "cancelled", "running", "running");
      List<String> ids = jobs.stream().map(view -> view.job().id()).toList();
      assertThat(master.get("/v1/jobs/" + ids.get(0) + "/result").get("objective").asDouble())
          .isCloseTo(Depots.optimum(), within(1e-6));
      assertThat(master.awaitEnd(ids.get(1)).get("error").asText()).contains("always fails");
      // With no worker, only the checkpoint can have put these nodes into the metrics.
      await()
          .atMost(TestService.PATIENCE)
          .until(() -> master.metric("recourse_master_nodes_total\\{slot=\"1\"}") > 3);

      master.addWorker("one");
      double optimum =
          Fixtures.run("solve", Fixtures.generate(folder, 7, 8, 12), "--gap", 0, "--json", "-")
              .json()
              .get("objective")
              .asDouble();
      assertThat(master.awaitEnd(ids.get(3)).get("objective").asDouble())
          .isCloseTo(optimum, within(1e-7));
      master.awaitEnd(ids.get(4));
      JsonNode sampled = master.get("/v1/jobs/" + ids.get(4) + "/result");
      assertThat(sampled.at("/sampling/scheme").asText()).isEqualTo("latin-hypercube");
      assertThat(sampled.get("cvarWeight").asDouble()).isEqualTo(0.5);
    }
  }
}
