package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.recourse.messaging.KafkaSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brokers of older releases, as processes, from the jars that the module older-kafka fetches. */
@Timeout(180)
class OlderKafkaTest {
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      controller.listener.names=CONTROLLER
      listeners=PLAINTEXT://127.0.0.1:%1$s,CONTROLLER://127.0.0.1:%2$s
      advertised.listeners=PLAINTEXT://127.0.0.1:%1$s
      controller.quorum.voters=1@127.0.0.1:%2$s
      log.dirs=data
      offsets.topic.num.partitions=1
      offsets.topic.replication.factor=1
      group.initial.rebalance.delay.ms=0
      share.coordinator.state.topic.num.partitions=1
      share.coordinator.state.topic.replication.factor=1
      share.coordinator.state.topic.min.isr=1
      group.share.heartbeat.interval.ms=500
      group.share.min.heartbeat.interval.ms=500
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "3.9, '', a record got through a consumer group",
    "4.1, --feature share.version=1, share groups are a preview"
  })
  void jobsRunInAConsumerGroup(String release, String features, String finding) throws Exception {
    Path jars = Path.of("../older-kafka", release, "target/lib").toAbsolutePath();
    Tools.require(Files.isDirectory(jars), "Kafka " + release);
    int port = Tools.freePort();
    Files.writeString(
        folder.resolve("broker.properties"), SETTINGS.formatted(port, Tools.freePort()));
    Process format =
        java(
            jars,
            "kafka.tools.StorageTool format -c broker.properties --cluster-id="
                + Uuid.randomUuid()
                + " "
                + features);
    assertThat(format.waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
    Process broker = java(jars, "kafka.Kafka broker.properties");
    try {
      KafkaSettings settings =
          new KafkaSettings("127.0.0.1:" + port, Map.of(KafkaSettings.PARTITIONS, "2"));
      Fixtures.Run doctor =
          await()
              .atMost(TestService.PATIENCE)
              .until(
                  () -> ClusterTrials.doctor(settings, folder),
                  run -> !run.out().contains("does not answer"));
      assertThat(doctor.status()).as(doctor.out()).isZero();
      assertThat(doctor.out()).contains(finding, "keeps busy is 2");
      try (TestService master = new TestService(settings)) {
        master.addWorker("one");
        ClusterTrials.assertSolvesDepots(master);
      }
    } finally {
      broker.destroyForcibly().waitFor();
    }
  }

  private Process java(Path jars, String words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-cp",
            jars + File.separator + "*"));
    command.addAll(List.of(words.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }
}
