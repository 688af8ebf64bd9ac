package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.worker.Worker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class JobLifeTest {
  private final KafkaSettings kafka = TestBroker.isolated(true);

  @TempDir Path folder;

  private static ServiceLimits limits(int running, int queued, Duration keep) {
    return new ServiceLimits(running, queued, 1 << 20, 1_000_000, keep, 0.2);
  }

  @Test
  void theQueueIsBoundedAndCancellingMakesRoom() throws Exception {
    try (TestService master =
        new TestService(kafka, limits(1, 1, Duration.ofDays(1)), Optional.empty())) {
      String running = master.submit(Trouble.endless());
      String queued = master.submit(Trouble.endless());
      assertThat(master.run("submit " + Fixtures.DEPOTS).err()).contains("the queue is full");
      assertThat(master.get("/v1/jobs/" + queued).get("state").asText()).isEqualTo("queued");
      assertThat(master.metric("recourse_master_backlog")).isGreaterThanOrEqualTo(2);
      assertThat(TestService.send(master.to("/v1/jobs/" + running + "/result")).statusCode())
          .isEqualTo(409);

      assertThat(master.run("cancel " + queued).out()).contains("cancelled");
      String next = master.run("submit " + Fixtures.DEPOTS).out().strip();
      master.run("cancel " + running);
      assertThat(master.get("/v1/jobs/" + running + "/result").get("stopReason").asText())
          .isEqualTo("interrupted");
      master.addWorker("late");
      assertThat(master.awaitEnd(next).get("status").asText()).isEqualTo("optimal");
      await().until(() -> master.metric("recourse_master_backlog") == 0);
    }
  }

  @Test
  void aLongJobAndAFailingOneHoldNoOtherUp() throws Exception {
    try (TestService master = new TestService(kafka)) {
      master.addWorker("only");
      String endless = master.submit(Trouble.endless());
      master.awaitJob(endless, job -> job.get("recourseSolves").asLong() > 50_000);
      Fixtures.Run failing =
          master.run("status --wait " + master.submit(Trouble.job("fail", 1, 0)));
      assertThat(failing.status()).isEqualTo(1);
      assertThat(failing.err()).contains("failed 3 times", "this scenario always fails");
      assertThat(
              master
                  .awaitEnd(master.submit(Trouble.job("sleep", 4, 0)))
                  .get("objective")
                  .asDouble())
          .isEqualTo(1);
      assertThat(master.get("/v1/jobs/" + endless).get("state").asText()).isEqualTo("running");
    }
  }

  @Test
  void aSecondMasterFencesTheFirstAndCarriesItsJobsOn() throws Exception {
    Path stem = Fixtures.generate(folder, 8, 30, 300);
    double optimum =
        Fixtures.run("solve", stem, "--gap", 0, "--json", "-").json().get("objective").asDouble();
    try (TestService first = new TestService(kafka)) {
      Worker worker = first.addWorker("early");
      String done = first.submit(Trouble.job("sleep", 1, 0));
      first.awaitEnd(done);
      String id = first.run("submit " + stem + " --gap 0").out().strip();
      JsonNode saved =
          first.awaitJob(id, job -> job.at("/checkpoint/bound").isNumber()).get("checkpoint");
      worker.stop();

      try (TestService second = new TestService(kafka)) {
        assertThat(first.jobs.failure().toCompletableFuture().get())
            .hasMessageContaining("another master");
        assertThatThrownBy(() -> first.submit(Trouble.endless()))
            .isInstanceOf(RequestRefusal.class);
        assertThat(second.get("/v1/jobs/" + id).get("bound").asDouble())
            .isGreaterThanOrEqualTo(saved.get("bound").asDouble());
        assertThat(second.get("/v1/jobs/" + done + "/result").get("objective").asDouble())
            .isEqualTo(1);
        second.addWorker("late");
        assertThat(second.awaitEnd(id).get("objective").asDouble())
            .isCloseTo(optimum, within(1e-7));
      }
    }
  }

  @Test
  void anExpiredJobLeavesNothingInKafkaAndALiveOneStays() throws Exception {
    ServiceLimits brief = limits(2, 1, Duration.ofSeconds(1));
    String live;
    try (TestService master = new TestService(kafka, brief, Optional.empty());
        Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.address()))) {
      String old = master.submit(Trouble.endless());
      master.jobs.cancel(old);
      master.awaitEnd(old);
      live = master.submit(Trouble.endless());
      await()
          .atMost(TestService.PATIENCE)
          .until(() -> TestService.send(master.to("/v1/jobs/" + old)).statusCode() == 404);
      for (String topic : List.of("jobs", "job-data", "checkpoints")) {
        TopicPartition partition =
            new TopicPartition(kafka.properties().get(KafkaSettings.PREFIX) + "." + topic, 0);
        await()
            .atMost(TestService.PATIENCE)
            .until(
                () ->
                    admin
                            .listOffsets(Map.of(partition, OffsetSpec.earliest()))
                            .partitionResult(partition)
                            .get()
                            .offset()
                        > 1);
      }
    }
    try (TestService master = new TestService(kafka)) {
      assertThat(master.jobs.all()).extracting(view -> view.job().id()).containsExactly(live);
      master.addWorker("worker");
      assertThat(
              master
                  .awaitJob(live, job -> job.get("recourseSolves").asLong() > 0)
                  .get("state")
                  .asText())
          .isEqualTo("running");
    }
  }

  @Test
  void theJobsOfANewerReleaseAreLeftAlone() {
    try (KafkaCluster cluster = KafkaCluster.connectService(kafka)) {
      cluster
          .send(
              Topic.JOBS,
              "",
              LedgerEntry.newBuilder()
                  .setFormatVersion(FormatVersion.VERSION + 1)
                  .setMaster("newer")
                  .setTime(1)
                  .build())
          .join();
    }
    assertThatThrownBy(
            () -> {
              try (KafkaCluster cluster = KafkaCluster.connectService(kafka);
                  MetricRegistry metrics = new MetricRegistry()) {
                JobService.start(cluster, TestService.USUAL, metrics);
              }
            })
        .hasMessageContaining("format version 2, and this release reads version 1");
  }
}
