package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.TopicReader;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.proto.v1.Entries;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskFailure;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.worker.Worker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class WorkerFaultsTest {
  @TempDir Path folder;

  private static void awaitHolder(TestService master) {
    await()
        .atMost(TestService.PATIENCE)
        .until(
            () ->
                master.jobs.fleet().workers().stream()
                    .anyMatch(worker -> worker.held() > 0 && worker.answered() > 0));
  }

  private static void assertOptimal(JsonNode job) {
    assertThat(job.get("status").asText()).as("%s", job).isEqualTo("optimal");
    assertThat(job.get("objective").asDouble()).isEqualTo(1);
  }

  @Test
  void aTaskThatCrashesEveryWorkerFailsItsJobAlone() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      String poison = master.submit(Trouble.job("crash", 1, 0));
      String innocent = master.submit(Trouble.job("sleep", 8, 10));
      Callable<Boolean> over =
          () -> master.jobs.all().stream().allMatch(view -> view.job().end().isPresent());
      int lives = 0;
      while (!over.call()) {
        try (ChildProcess worker = master.spawnWorker(folder, "--name", "same")) {
          await()
              .atMost(TestService.PATIENCE)
              .until(() -> over.call() || !worker.process().isAlive());
        }
        assertThat(++lives).isLessThan(10);
      }
      assertThat(master.awaitEnd(poison).get("error").asText()).contains("workers died");
      assertOptimal(master.awaitEnd(innocent));
    }
  }

  @Test
  void aFrozenWorkersTaskIsDoneElsewhereAndItsLateAnswerDoesNoHarm() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(false));
        ChildProcess frozen = master.spawnWorker(folder, "--name", "frozen")) {
      String id = master.submit(Trouble.job("sleep", 1, 2500));
      awaitHolder(master);
      Tools.run("sh", "-c", "kill -STOP " + frozen.process().pid());
      Worker other = master.addWorker("other");
      assertOptimal(master.awaitEnd(id));
      other.stop();
      Tools.run("sh", "-c", "kill -CONT " + frozen.process().pid());
      assertOptimal(master.awaitEnd(master.submit(Trouble.job("sleep", 3, 0))));
    }
  }

  @Test
  void sigtermLetsAWorkerFinishWhatItHolds() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true));
        ChildProcess worker = master.spawnWorker(folder)) {
      master.submit(Trouble.job("sleep", 1, 3000));
      awaitHolder(master);
      double answered = master.metric("recourse_master_tasks_answered_total");
      worker.process().toHandle().destroy();
      assertThat(worker.process().waitFor()).isEqualTo(143);
      await().until(() -> master.metric("recourse_master_tasks_answered_total") > answered);
      await().until(() -> master.jobs.fleet().workers().isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTaskMayOutlastKafkasLockAndItsPollInterval(boolean shareGroup) throws Exception {
    KafkaSettings isolated = TestBroker.isolated(shareGroup);
    Map<String, String> properties = new HashMap<>(isolated.properties());
    properties.put("max.poll.interval.ms", "2000");
    try (TestService master = new TestService(new KafkaSettings(isolated.address(), properties));
        Admin admin = Admin.create(Map.of("bootstrap.servers", isolated.address()))) {
      admin
          .incrementalAlterConfigs(
              Map.of(
                  new ConfigResource(
                      ConfigResource.Type.GROUP, properties.get(KafkaSettings.PREFIX) + ".workers"),
                  List.of(
                      new AlterConfigOp(
                          new ConfigEntry("share.record.lock.duration.ms", "2000"),
                          AlterConfigOp.OpType.SET))))
          .all()
          .get();
      Worker worker = master.addWorker("slow");
      assertOptimal(master.awaitEnd(master.submit(Trouble.job("sleep", 1, 4000))));
      assertThat(worker.metrics().get(Metric.WORKER_BUSY).getAsDouble())
          .as("it ran once")
          .isBetween(4.0, 7.99);
    }
  }

  @Test
  void repeatedAndDamagedRecordsChangeNothing() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      Set<ByteString> echoed = new HashSet<>();
      TopicReader.Handler echo =
          (offset, key, record) -> {
            try {
              Reply reply = Reply.parseFrom(record);
              if (reply.hasAnswer() && echoed.add(reply.getAnswer().getId().toByteString())) {
                TaskId next =
                    reply.getAnswer().getId().toBuilder()
                        .setNumber(reply.getAnswer().getId().getNumber() + 1)
                        .build();
                master.cluster.post(Topic.REPLIES, key, reply, refused -> {});
                master.cluster.post(
                    Topic.REPLIES,
                    key,
                    Reply.newBuilder()
                        .setFormatVersion(FormatVersion.VERSION)
                        .setWorker("one")
                        .setAnswer(
                            TaskAnswer.newBuilder()
                                .setId(next)
                                .addSlices(SliceAnswer.getDefaultInstance()))
                        .build(),
                    refused -> {});
              }
            } catch (IOException damaged) {
              // The test has sent it.
            }
          };
      try (TopicReader unused = master.cluster.follow(Topic.REPLIES, echo, failure -> {})) {
        master.addWorker("one");
        for (Topic topic : Topic.values()) {
          master
              .cluster
              .send(topic, "", Entries.newBuilder().addIndices(1).addValues(Math.PI).build())
              .join();
        }
        assertThat(
                master
                    .run("submit " + Fixtures.DEPOTS + " --wait --json -")
                    .json()
                    .get("objective")
                    .asDouble())
            .isCloseTo(Depots.optimum(), within(1e-6));
      }
      assertThat(master.metric("recourse_master_replies_refused_total")).isPositive();
    }
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedByName() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      TopicReader.Handler future =
          (offset, key, record) -> {
            try {
              master.cluster.post(
                  Topic.REPLIES,
                  key,
                  Reply.newBuilder()
                      .setFormatVersion(2)
                      .setWorker("future")
                      .setFailure(
                          TaskFailure.newBuilder()
                              .setId(TaskOrder.parseFrom(record).getId())
                              .setCause("version 1 is too old"))
                      .build(),
                  refused -> {});
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      try (TopicReader unused = master.cluster.follow(Topic.TASKS, future, failure -> {})) {
        assertThat(master.awaitEnd(master.submit(Trouble.endless())).get("error").asText())
            .contains("future refuses", "version 1 is too old");
        master.addWorker("present");
        await().atMost(TestService.PATIENCE).until(() -> master.jobs.fleet().threads() > 0);
        assertOptimal(master.awaitEnd(master.submit(Trouble.job("sleep", 2, 0))));
      }
    }
  }

  @Test
  void refusalsByAWorkerOfTheFirstReleaseDoNotFailAJobThatANewerOneCanRun() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      master.addWorker("present");
      await().atMost(TestService.PATIENCE).until(() -> master.jobs.fleet().threads() > 0);
      TopicReader.Handler first =
          (offset, key, record) -> {
            try {
              TaskFailure.Builder refusal =
                  TaskFailure.newBuilder()
                      .setId(TaskOrder.parseFrom(record).getId())
                      .setCause("format version 2");
              Reply reply =
                  Reply.newBuilder()
                      .setFormatVersion(1)
                      .setWorker("first")
                      .setFailure(refusal)
                      .build();
              for (int copy = 0; copy < 3; copy++) {
                master.cluster.post(Topic.REPLIES, key, reply, refused -> {});
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      try (TopicReader unused = master.cluster.follow(Topic.TASKS, first, failure -> {})) {
        assertOptimal(master.awaitEnd(master.submit(Trouble.job("sleep", 2, 100))));
        assertThat(master.metric("recourse_master_tasks_failed_total")).isGreaterThanOrEqualTo(3);
      }
    }
  }
}
